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

# From the choice of the file until its notes are at hand and its loop starts.
STOPWATCH = """
window.watch = {longest: 0};
addEventListener("change", () => Object.assign(watch, {start: performance.now(), time: 0}), true);
const plainStrike = looper.strikeAhead;
looper.strikeAhead = function () {
  watch.time = watch.time || performance.now() - watch.start;
  if (watch.done) watch.done(watch.time);
  plainStrike.call(this);
};
let tick = performance.now();
setInterval(() => { watch.longest = Math.max(watch.longest, performance.now() - tick); tick = performance.now(); }, 10);
"""


def milliseconds(*command):
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return 1000 * (time.perf_counter() - start)


def peak_megabytes(marker):
    """Of the largest process that draws pages, with its worker, in the browser that has the marker among its flags.
    First all that is resident, and then without the browser's own code, which its processes share."""
    peaks = []
    for process in Path("/proc").glob("[0-9]*"):
        try:
            flags, status = (process / "cmdline").read_text(), (process / "status").read_text()
        except OSError:
            continue
        if "--type=renderer" in flags and marker in flags:
            whole, shared = (int(status.split(name)[1].split()[0]) / 1024 for name in ("VmHWM:", "RssFile:"))
            peaks.append((whole, whole - shared))
    return max(peaks)


def in_a_new_browser(photo, scratch):
    """The time and the memory after a first photo and after the fourth, and the longest stall."""
    with Site() as site, tempfile.TemporaryDirectory(dir=scratch) as profile, \
            chromium_driver(f"user-data-dir={profile}") as driver:
        page = Page(Browser(driver, 1280), site)
        page.run("synth.wake()")  # as the button does
        time.sleep(3)  # as long as a person takes to choose a photo
        page.run(STOPWATCH)
        costs = []
        for _ in range(4):
            page.one("#files").send_keys(str(photo))
            took = driver.execute_async_script("watch.done = arguments[0]; watch.time && watch.done(watch.time)")
            page.run("player.stop(); synth.clips.clear(); watch.time = 0")
            time.sleep(1)
            costs.append((took, *peak_megabytes(profile)))
        return costs[0], costs[-1], page.run("return watch.longest")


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
    firsts, laters, stalls = zip(*pages)
    print("| Work | Time | Memory | Ratio |\n|---|---|---|---|")
    print(f"| The native `render` | {median(natives):.0f} ms | | |")
    for work, costs in ("The page's first photo, until it sounds", firsts), ("Its fourth", laters):
        times, whole, own = zip(*costs)
        row(work, times, natives, f"{max(whole):.0f} MB, of which {max(own):.0f} MB its own")
    print(f"| The page's longest stall | {max(stalls):.0f} ms | | |")
    row("`render` of the npm package", nodes, natives)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main([Path(photo).resolve() for photo in sys.argv[1:]], folder)
