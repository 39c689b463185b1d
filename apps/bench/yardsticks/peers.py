"""Times QuantEcon or MDPSolver on a model's raw arrays, for src/measure/peer.ts, which sends the request as JSON.

Each method runs in a forked process that an alarm can end. It prints a line of JSON and leaves its values in a file.
"""
import json
import os
import resource
import signal
import sys
import time
import traceback
from types import SimpleNamespace

request = SimpleNamespace(**json.loads(sys.argv[1]))


def report(method, **fields):
    print(json.dumps({"method": method, **fields}), flush=True)


try:
    import numpy as np

    library = __import__(request.peer)
except ImportError as error:
    report("", failure={"status": "not installed", "note": str(error)})
    sys.exit()


def read(name, dtype):
    return np.fromfile(os.path.join(request.folder, name + ".bin"), dtype)


state_offsets, choice_offsets = read("stateOffsets", np.int32), read("choiceOffsets", np.int32)
targets, probabilities, rewards = read("targets", np.int32), read("probabilities", float), read("rewards", float)


class QuantEcon:
    """Its methods are `pi` and `mpi:ORDER`, and `dense-pi` where every state has as many actions."""

    def __init__(self):
        from scipy.sparse import csr_matrix

        self.matrix = csr_matrix((probabilities, targets, choice_offsets), (len(rewards), len(state_offsets) - 1))
        self.states = np.repeat(np.arange(len(state_offsets) - 1), np.diff(state_offsets))
        self.actions = np.arange(len(rewards)) - state_offsets[self.states]
        # Numba compiles here, outside every timing.
        for method in request.methods:
            self.construct(method).solve("mpi", max_iter=1, k=1)

    def construct(self, method):
        if method.startswith("dense-"):
            count = self.matrix.shape[1]
            matrix = self.matrix.toarray().reshape(count, -1, count)
            return library.markov.DiscreteDP(rewards.reshape(count, -1), matrix, request.discount)
        return library.markov.DiscreteDP(rewards, self.matrix, request.discount, self.states, self.actions)

    def solve(self, model, method):
        name, _, order = method.removeprefix("dense-").partition(":")
        return model.solve(name, epsilon=request.epsilon, max_iter=10**7, k=int(order or 0)).v, None


class MdpSolver:
    """Its methods are `ALGORITHM:UPDATE:parallel` and `ALGORITHM:UPDATE:serial`."""

    def __init__(self):
        def split(items, offsets):
            return [items[start:end] for start, end in zip(offsets.tolist(), offsets[1:].tolist())]

        def by_state_and_action(array):
            return split(split(array.tolist(), choice_offsets), state_offsets)

        self.lists = {
            "rewards": split(rewards.tolist(), state_offsets),
            "tranMatProbs": by_state_and_action(probabilities),
            "tranMatColumns": by_state_and_action(targets),
        }

    def construct(self, _method):
        model = library.model()
        model.mdp(discount=request.discount, **self.lists)
        return model

    def solve(self, model, method):
        algorithm, update, threads = method.split(":")
        model.solve(algorithm=algorithm, update=update, tolerance=request.epsilon, parallel=threads == "parallel")
        return model.getValueVector(), model.getRuntime() / 1000


def peak_bytes():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def measure(peer, method, limit):
    """The model is made anew for each call, so that none starts from an earlier one's values."""
    loads, calls, solves = [], [], []
    while len(calls) <= request.repeats and sum(loads + calls) < request.repeatSeconds:
        signal.setitimer(signal.ITIMER_REAL, 0)
        start = time.perf_counter()
        model = peer.construct(method)
        constructed = time.perf_counter()
        # Once a call has ended in time, the method is no longer one that was cut off.
        signal.setitimer(signal.ITIMER_REAL, request.setupLimit if calls else limit)
        for _ in range(request.solves):
            values, own_seconds = peer.solve(model, method)
        calls.append(time.perf_counter() - constructed)
        loads.append(constructed - start)
        solves.append(own_seconds or calls[-1])
        if len(calls) == 1:
            peak = peak_bytes()
    np.asarray(values, float).tofile(os.path.join(request.folder, f"values-{request.methods.index(method)}.bin"))
    return {"load": min(loads), "first": min(calls), "seconds": min(solves), "peakBytes": peak}


def in_fork(peer, method, limit):
    reader, writer = os.pipe()
    child = os.fork()
    if child == 0:
        try:
            fields = {"figures": measure(peer, method, limit)}
        except Exception:
            fields = {"failure": {"status": "failed", "note": traceback.format_exc().splitlines()[-1]}}
        os.write(writer, json.dumps(fields).encode())
        os._exit(0)
    os.close(writer)
    with os.fdopen(reader) as pipe:
        reply = pipe.read()
    _, status = os.waitpid(child, 0)
    if reply:
        return json.loads(reply)
    if os.WIFSIGNALED(status) and os.WTERMSIG(status) == signal.SIGALRM:
        return {"failure": {"status": "cut off", "limit": limit}}
    return {"failure": {"status": "failed", "note": f"The process ended with status {status}."}}


def main():
    peer = {"quantecon": QuantEcon, "mdpsolver": MdpSolver}[request.peer]()
    limit = request.limit
    for method in request.methods:
        fields = in_fork(peer, method, limit)
        report(method, version=getattr(library, "__version__", "installed"), **fields)
        if "figures" in fields:
            limit = min(limit, 1.2 * fields["figures"]["first"] + 0.1)


main()
