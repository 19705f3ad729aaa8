"""Drives notebar as its users do. It shares no code with the program."""
import http.client
import json
import os
import subprocess
from pathlib import Path
from urllib.parse import urlencode, urlsplit

from selenium.common.exceptions import StaleElementReferenceException
from selenium.webdriver.common.by import By
from selenium.webdriver.support.expected_conditions import alert_is_present
from selenium.webdriver.support.wait import WebDriverWait

ROOT = Path(__file__).parents[2]
NOTEBAR = os.environ.get("NOTEBAR", ROOT / "build/notebar")
FIRST_BAR = [(0, "C4"), (1, "C4"), (2, "G4"), (3, "G4"), (4, "A4"), (5, "A4"), (6, "G4")]
PATIENCE = 60  # seconds; only a failing test waits so long


def twinkle(bar):
    return ROOT / f"fixtures/twinkle/twinkle-{bar}.jpg"


def place(step, name):
    return f'.place[aria-label="Step {step}, {name}"]'


def notebar(*arguments):
    return subprocess.run([NOTEBAR, *arguments], capture_output=True, check=True).stdout


def notes_in(score, bar=0):
    text = score.read_text() if isinstance(score, Path) else score
    return [(note["step"], note["pitch"]) for note in json.loads(text)["bars"][bar]["notes"]]


def add_doubt(photo, warning):
    score = json.loads(notebar("detect", photo))
    score["bars"][0]["warnings"].append(warning)
    photo.with_suffix(".json").write_text(json.dumps(score))


class Server:
    def __init__(self, folder, *flags):
        self.process = subprocess.Popen([NOTEBAR, "serve", folder, "--port", "0", *flags], text=True,
                                        stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.address = self.process.stdout.readline().strip()
        assert self.address, self.process.stderr.read()
        self.port, self.root = urlsplit(self.address).port, urlsplit(self.address).path

    def kill(self):
        """Returns the rest of what it printed, and its messages."""
        self.process.kill()
        self.process.wait()
        return self.process.stdout.read(), self.process.stderr.read()

    def ask(self, path, body=None, headers=None, **query):
        """The status and the body. A path that starts with a slash goes without the key."""
        response = self.response_to(path, body, headers, **query)
        return response.status, response.read()

    def response_to(self, path, body=None, headers=None, **query):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)
        target = (path if path.startswith("/") else self.root + path) + (f"?{urlencode(query)}" if query else "")
        connection.request("GET" if body is None else "POST", target,
                           json.dumps(body) if isinstance(body, dict) else body, headers or {})
        return connection.getresponse()

    def piece(self, name="ada.jpg"):
        """As the page would have it once it has been read."""
        self.ask("state")
        self.ask("files/", piece=name)
        page = json.loads(self.ask("state")[1])
        return {**next(piece for piece in page["pieces"] if piece["id"] == name), **page["live"]["pieces"][name]}

    def change(self, piece, author="one", **change):
        where = {key: piece["boards"][0][key] for key in ("bar", "grid")} if piece["boards"] else {}
        return self.ask("change", {**where, "version": piece["version"], **change}, piece=piece["id"], author=author)

    def peak_megabytes(self):
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) / 1024


class Browser:
    def __init__(self, driver, width):
        self.driver = driver
        self.resize(width)

    def resize(self, width):
        self.width = width
        if not hasattr(self.driver, "execute_cdp_cmd"):
            # WebKit's window is no narrower than its toolbar.
            self.driver.set_window_size(width, 900)
            self.until(lambda: abs(self.run("return innerWidth") - width) < 100)
            self.width = self.run("return innerWidth")
            return
        is_phone = width < 600
        self.driver.set_window_size(1400, 1100)
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                    {"width": width, "height": 844, "deviceScaleFactor": 1, "mobile": is_phone})
        self.driver.execute_cdp_cmd("Emulation.setTouchEmulationEnabled", {"enabled": is_phone})

    def until(self, condition):
        waiting = WebDriverWait(self.driver, PATIENCE, 0.02, [StaleElementReferenceException])
        return waiting.until(lambda _: condition())

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def one(self, selector):
        return self.until(lambda: self.all(selector))[0]

    def texts(self, selector):
        return self.run("return Array.from(document.querySelectorAll(arguments[0]), e => e.textContent)", selector)

    def tap(self, selector):
        self.until(lambda: self.one(selector).click() or True)

    def press(self, text, within=""):
        """The first button that can be pressed, and whose text starts so."""
        def click():
            for button in self.all(f"{within} button:not(.place):enabled, {within} summary"):
                if button.text.startswith(text):
                    self.run("arguments[0].scrollIntoView({block: 'nearest'})", button)
                    button.click()
                    return True
        self.until(click)

    def run(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def answer(self, text):
        """A question of the page's; None cancels it."""
        question = self.until(lambda: alert_is_present()(self.driver))
        if text:
            question.send_keys(text)
        question.dismiss() if text is None else question.accept()

    def is_in_view(self, selector):
        return self.run("""const box = document.querySelector(arguments[0])?.getBoundingClientRect();
                           return box && box.top >= 0 && box.bottom <= innerHeight""", selector)

    def accessibility_faults(self):
        """By axe-core, which ./dev test installs."""
        self.run((ROOT / "build/npm/node_modules/axe-core/axe.min.js").read_text())
        return self.driver.execute_async_script(
            "axe.run().then(found => arguments[0](found.violations.map(fault => [fault.id, fault.nodes[0].html])))")

    def fits_its_width(self):
        return self.run("return document.documentElement.scrollWidth") <= self.width
