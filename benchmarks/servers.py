"""Starts servers on loopback, and calls them."""
import contextlib
import http.client
import json
import os
import re
import socket
import subprocess
import time
from pathlib import Path

WORK = Path("artifacts/benchmarks")
ESTIMATE = "/v1/buhlmann/estimate"
RISK = b'{"observed":2.2099,"complement":2.4437,"weight":16,"withinVariance":0.3813,"betweenVariance":0.6741}'
COMMANDS = {
    "service": ["dotnet", f"{WORK}/Credibility.Api/Credibility.Api.dll", "--urls", "http://127.0.0.1:{port}"],
    "release": ["dotnet", f"{WORK}/{os.environ['RELEASE']}/Credibility.Api.dll", "--urls", "http://127.0.0.1:{port}"],
    "bare": ["dotnet", f"{WORK}/Bare/Bare.dll", "--urls", "http://127.0.0.1:{port}"],
    "plumber": ["Rscript", "benchmarks/peers/plumber.R", "{port}"],
}
# The runtime's settings in the image, which the bare API gets too.
RUNTIME = dict(re.findall(r"^ENV (DOTNET_\w+)=(\S+)", Path("Dockerfile").read_text(), re.MULTILINE))
# Reused, so that the client's own page faults stay out of the timings.
ANSWER = memoryview(bytearray(512 << 20))


class Server(contextlib.AbstractContextManager):
    def __init__(self, name, **environment):
        with socket.socket() as free:
            free.bind(("127.0.0.1", 0))
            self.port = free.getsockname()[1]
        started = time.perf_counter()
        with open(WORK / f"{name}.log", "wb") as log:
            command = [part.format(port=self.port) for part in COMMANDS[name]]
            self.process = subprocess.Popen(command, stdout=log, stderr=log, env={**RUNTIME, **os.environ, **environment})
        while True:
            try:
                self.post(ESTIMATE, RISK)
                break
            except ConnectionError:
                if time.perf_counter() - started > 30:
                    self.process.kill()
                    raise
                time.sleep(0.005)
        self.seconds_to_first_answer = time.perf_counter() - started

    def __exit__(self, *_):
        self.process.terminate()
        self.process.wait()

    def post(self, path, body, media_type="application/json"):
        """Sends everything, then reads to the last byte. Returns the seconds taken and the answer, which the next call overwrites."""
        head = f"POST {path} HTTP/1.0\r\nHost: localhost\r\nContent-Type: {media_type}\r\nContent-Length: {len(body)}\r\n\r\n"
        started, length = time.perf_counter(), 0
        with socket.create_connection(("127.0.0.1", self.port), timeout=120) as connection:
            connection.sendall(head.encode())
            connection.sendall(body)
            while received := connection.recv_into(ANSWER[length:]):
                length += received
        seconds = time.perf_counter() - started
        start = bytes(ANSWER[:min(length, 1000)])
        if b" 200 " not in start[:16]:
            raise RuntimeError(start)
        return seconds, ANSWER[start.index(b"\r\n\r\n") + 4:length]

    def outcome(self, path, body, media_type):
        """The status, and a refusal's code. The answer is read and thrown away."""
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=300)) as connection:
            connection.request("POST", path, body, {"Content-Type": media_type})
            response = connection.getresponse()
            if response.status != 200:
                return f"{response.status} {json.load(response)['code']}"
            try:
                while response.read(1 << 20):
                    pass
            except (ConnectionResetError, http.client.IncompleteRead):
                return "cut off"
            return "200"

    def load(self, seconds, path=ESTIMATE, body=RISK):
        """Calls a second and the 99th percentile in milliseconds, from wrk with 32 connections."""
        script = WORK / "estimate.lua"
        script.write_text(f"wrk.method='POST'\nwrk.body='{body.decode()}'\nwrk.headers['Content-Type']='application/json'\n")
        report = subprocess.check_output(
            ["wrk", "-t1", "-c32", f"-d{seconds}s", "--latency", "-s", script, f"http://127.0.0.1:{self.port}{path}"], text=True)
        if "Non-2xx" in report or "Socket errors" in report:
            raise RuntimeError(report)
        p99, unit = re.search(r"99%\s+([\d.]+)(\w+)", report).groups()
        return float(re.search(r"Requests/sec:\s+([\d.]+)", report)[1]), float(p99) * {"us": 1e-3, "ms": 1, "s": 1e3}[unit]

    def peak_megabytes(self):
        return int(re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{self.process.pid}/status").read_text())[1]) * 1024 / 1e6
