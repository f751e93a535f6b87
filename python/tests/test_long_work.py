"""Each of these calls would take long, so a test ends only if the call can be stopped."""

import signal
import subprocess
import sys
import threading

import pytest

CALLS = [
    "orbitone.dils(n=22).count()",
    "orbitone.dils(n=22).sample(1)",
    "next(iter(orbitone.dils(n=60)))",
    "orbitone.sets(n=60, k=30, contains=[0, 1, 7], is_='deep').to_numpy()",
    "orbitone.PcSet([x**3 % 199 for x in range(150)], 200).report(z_budget=4 * 10**9)",
]

# Another thread speaks only after many turns, and gets those only if the call lets go of the GIL.
PROGRAM = """
import threading, time, numpy, orbitone
def speak():
    for _ in range(50):
        time.sleep(0.005)
    print("running", flush=True)
threading.Thread(target=speak).start()
try:
    {call}
except KeyboardInterrupt:
    print("stopped", orbitone.dils(n=8).count(), flush=True)
"""


@pytest.mark.parametrize("call", CALLS)
def test_other_threads_run_and_ctrl_c_stops_it(call):
    # A shell starts its background jobs deaf to Ctrl-C.
    listen = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    program = [sys.executable, "-c", listen + PROGRAM.format(call=call)]
    with subprocess.Popen(program, stdout=subprocess.PIPE, text=True) as python:
        deadline = threading.Timer(60, python.kill)
        deadline.start()
        first_line = python.stdout.readline()
        python.send_signal(signal.SIGINT)
        rest = python.stdout.read()
        deadline.cancel()
    assert (first_line, rest, python.returncode) == ("running\n", "stopped 24\n", 0)
