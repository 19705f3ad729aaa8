"""Browsers with no screen, which reach only the loopback address."""
import os
import shutil
import subprocess
from contextlib import contextmanager

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.webkitgtk.service import Service as WebKitService


@contextmanager
def chromium_driver(*more_flags, preferences=None):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking",
                 "disable-component-update", "disable-sync", "mute-audio", "no-proxy-server",
                 "autoplay-policy=no-user-gesture-required", "host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                 *more_flags):
        options.add_argument(f"--{flag}")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.add_experimental_option("prefs", preferences or {})
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as driver:
        yield driver


@contextmanager
def webkit_driver():
    with subprocess.Popen(["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1500x1000x24"],
                          stdout=subprocess.PIPE, text=True) as screen, pytest.MonkeyPatch.context() as patch:
        patch.setenv("DISPLAY", f":{screen.stdout.readline().strip()}")
        patch.setenv("WEBKIT_DISABLE_COMPOSITING_MODE", "1")
        # Selenium's own class for it takes other arguments in each version.
        service = WebKitService(shutil.which("WebKitWebDriver"), log_path=os.devnull)
        try:
            service.start()
            with webdriver.Remote(service.service_url, options=webdriver.WebKitGTKOptions()) as driver:
                yield driver
        finally:
            service.stop()
            screen.terminate()
