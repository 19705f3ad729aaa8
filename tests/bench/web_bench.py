"""web_bench.py PHOTO... times the page with no server and the npm package beside the native program."""
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from browsers import chromium_driver
from harness import NOTEBAR, ROOT, Browser
from static_site import Page, Site

# From the choice of the file until the first note is given to the speakers.
STOPWATCH = """
window.watch = {longest: 0};
addEventListener("change", () => Object.assign(watch, {start: performance.now(), time: 0}), true);
const plainStart = AudioBufferSourceNode.prototype.start;
AudioBufferSourceNode.prototype.start = function (...call) {
  watch.time = watch.time || performance.now() - watch.start;
  if (watch.done) watch.done(watch.time);
  plainStart.apply(this, call);
};
let tick = performance.now();
setInterval(() => { watch.longest = Math.max(watch.longest, performance.now() - tick); tick = performance.now(); }, 10);
"""


def milliseconds(*command):
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return 1000 * (time.perf_counter() - start)


def peak_megabytes(marker):
    """Of the largest process that draws pages, with its worker, in the browser that has the marker among its flags."""
    peaks = [0]
    for process in Path("/proc").glob("[0-9]*"):
        try:
            flags = (process / "cmdline").read_text()
            if "--type=renderer" in flags and marker in flags:
                peaks.append(int((process / "status").read_text().split("VmHWM:")[1].split()[0]) / 1024)
        except OSError:
            continue
    return max(peaks)


def in_a_new_browser(photo, scratch):
    """The times of a first photo and of the fourth, the longest stall, and the memory."""
    with Site() as site, tempfile.TemporaryDirectory(dir=scratch) as profile, \
            chromium_driver(f"user-data-dir={profile}") as driver:
        page = Page(Browser(driver, 1280), site)
        time.sleep(3)  # as long as a person takes to choose a photo
        page.run(STOPWATCH)
        times = []
        for _ in range(4):
            page.one("#files").send_keys(str(photo))
            times.append(driver.execute_async_script("watch.time ? arguments[0](watch.time) : watch.done = arguments[0]"))
            page.run("player.stop(); synth.clips.clear(); watch.time = 0")
            time.sleep(1)
        return times[0], times[-1], page.run("return watch.longest"), peak_megabytes(profile)


def row(work, times, natives, memory=""):
    ratios = [own / native for own, native in zip(times, natives)]
    print(f"| {work} | {median(times):.0f} ms | {memory} | {median(ratios):.2f}x the native `render`, "
          f"from {min(ratios):.2f}x to {max(ratios):.2f}x |")


def main(photos, scratch):
    subprocess.run(["tar", "xf", *ROOT.glob("build/notebar-*.tgz"), "-C", scratch], check=True)
    natives, nodes, pages = [], [], []
    for photo in photos:
        render = ["render", photo, "-o", f"{scratch}/out.wav"]
        natives.append(median(milliseconds(NOTEBAR, *render) for _ in range(9)))
        nodes.append(median(milliseconds("node", f"{scratch}/package/main.js", *render) for _ in range(3)))
        pages.append(in_a_new_browser(photo, scratch))
    firsts, laters, stalls, megabytes = zip(*pages)
    print("| Work | Time | Memory | Ratio |\n|---|---|---|---|")
    print(f"| The native `render` | {median(natives):.0f} ms | | |")
    row("The page's first photo, until it sounds", firsts, natives)
    row("Its fourth", laters, natives, f"{max(megabytes):.0f} MB")
    print(f"| The page's longest stall | {max(stalls):.0f} ms | | |")
    row("`render` of the npm package", nodes, natives)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main([Path(photo).resolve() for photo in sys.argv[1:]], folder)
