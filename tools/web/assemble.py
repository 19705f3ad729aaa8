#!/usr/bin/python3
"""assemble.py BUILD LIBRARIES makes BUILD/web and BUILD/notebar-VERSION.tgz of what was compiled in BUILD/wasm."""
import hashlib
import io
import json
import re
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
WEB = ROOT / "src/web"
SHARE = Path("/usr/share")
MOST_SITE_BYTES = 25_000_000

SAMPLES = {"twinkle-1.jpg": "twinkle/twinkle-1.jpg", "twinkle-2.jpg": "twinkle/twinkle-2.jpg",
           "with-drums.jpg": "words/drums-3.jpg", "written-notes.jpg": "notation/values-2.jpg"}

PAGE_HEAD = """\
<meta http-equiv="Content-Security-Policy" content="default-src 'self'; script-src 'self' 'unsafe-inline'; \
style-src 'unsafe-inline'; img-src 'self' data: blob:; base-uri 'none'; form-action 'none'">
<link rel="icon" href="icon-192.png">
<link rel="apple-touch-icon" href="icon-192.png">
<link rel="manifest" href="manifest.json">"""

# By their names in the site or the package.
Files = dict[str, bytes]


def joined(*files: Path) -> str:
    return "".join(file.read_text() for file in files)


def page_files(job: str, ending: str) -> list[Path]:
    """Those that a job compiles into the native program, in their order, without the one that starts its own page."""
    folder = ROOT / "src/jobs" / job
    names = re.findall(rf"page/\w+\{ending}", (folder / "CMakeLists.txt").read_text())
    return [folder / name for name in names if name not in ("page/folder.js", "page/served.js")]


def index_html() -> str:
    own_scripts = [WEB / "page" / name for name in ("device.js", "classes.js", "camera.js", "start.js")]
    style = joined(*page_files("batch", ".css"), *page_files("serve", ".css"), WEB / "page/web.css")
    script = joined(*page_files("batch", ".js"), *page_files("serve", ".js"), *own_scripts)
    page = joined(*page_files("batch", ".html")).replace('<link rel="icon" href="data:,">', PAGE_HEAD)
    return page.format(style=style, list="<p>notebar needs JavaScript.</p>\n", data="",
                       script=f"{script}const sampleFiles = {json.dumps(list(SAMPLES))};\n")


def borrowed_script(npm: Path, fluidsynth: str) -> str:
    # FluidSynth's script would otherwise put all of its names among ours.
    synthesiser = joined(npm / "js-synthesizer/externals" / fluidsynth)
    return (f"function startFluidSynth(Module, module) {{\n{synthesiser}\n}}\n"
            f"{joined(npm / 'zxing-wasm/dist/iife/reader/index.js')}\n{joined(WEB / 'borrowed/borrow.js')}")


def licences(npm: Path, libraries: Path) -> str:
    texts = {file.name: file for file in sorted((libraries / "licences").iterdir())}
    texts |= {name: SHARE / "doc" / name / "copyright"
              for name in ("emscripten", "timgm6mb-soundfont", "fonts-dejavu-core")}
    texts |= {"FluidSynth, as js-synthesizer has it": npm / "js-synthesizer/externals/LICENSE.fluidsynth.txt",
              "zxing-wasm": npm / "zxing-wasm/LICENSE",
              "zxing-cpp (Apache-2.0)": SHARE / "common-licenses/Apache-2.0"}
    # Debian's copyright files only point to the longer texts.
    texts |= {f"common-licenses/{file.name}": file for file in sorted((SHARE / "common-licenses").iterdir())
              if not file.is_symlink() and f"common-licenses/{file.name}" in joined(*texts.values())}
    return "notebar is built with these libraries, sounds and letters.\n" + "".join(
        f"\n{'=' * 80}\n{name}\n{'=' * 80}\n\n{file.read_text()}" for name, file in texts.items())


def common_files(npm: Path, libraries: Path) -> Files:
    return {"zxing.wasm": (npm / "zxing-wasm/dist/reader/zxing_reader.wasm").read_bytes(),
            "data/soundfonts/TimGM6mb.sf2": (SHARE / "sounds/sf2/TimGM6mb.sf2").read_bytes(),
            "data/fonts/dejavu/DejaVuSans-Bold.ttf": (SHARE / "fonts/truetype/dejavu/DejaVuSans-Bold.ttf").read_bytes(),
            # The mark tells a browser the encoding, which the host may not.
            "licences.txt": licences(npm, libraries).encode("utf-8-sig")}


def site(wasm: Path, npm: Path, common: Files) -> Files:
    worker = joined(*(WEB / "worker" / name for name in ("memory_files.js", "store.js", "worker.js")))
    files = common | {"index.html": index_html().encode(), "worker.js": f'"use strict";\n{worker}'.encode(),
                      "borrowed.js": borrowed_script(npm, "libfluidsynth-2.4.6.js").encode(),
                      "manifest.json": (WEB / "page/manifest.json").read_bytes()}
    files |= {name: (wasm / name).read_bytes() for name in ("device.js", "device.wasm", "blank-board.pdf")}
    files |= {f"samples/{name}": (ROOT / "fixtures" / fixture).read_bytes() for name, fixture in SAMPLES.items()}
    for side in "192", "512":
        files[f"icon-{side}.png"] = subprocess.check_output(["rsvg-convert", "-w", side, str(WEB / "page/icon.svg")])
    edition = hashlib.sha256(b"".join(files.values())).hexdigest()[:16]
    facts = f'"use strict";\nconst edition = "{edition}";\nconst siteFiles = {json.dumps(list(files))};\n'
    files["offline.js"] = (facts + joined(WEB / "worker/offline.js")).encode()
    return files


def package(wasm: Path, npm: Path, common: Files, version: str) -> Files:
    description = {"name": "notebar", "version": version, "description": "Turns photos of magnet boards into music",
                   "bin": {"notebar": "main.js"}, "engines": {"node": ">=18"}, "private": True,
                   "man": [f"man/{page.name}" for page in sorted(ROOT.glob("man/*"))]}
    # This FluidSynth also opens the .sf3 files that --soundfont may name.
    borrowed = borrowed_script(npm, "libfluidsynth-2.4.6-with-libsndfile.js") + "module.exports = borrow;\n"
    own = [wasm / "notebar.js", wasm / "notebar.wasm", WEB / "node/main.js", WEB / "node/files.js", ROOT / "README.md"]
    pages = [*sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("man/*"))]
    return (common | {"package.json": json.dumps(description, indent=2).encode(), "borrowed.js": borrowed.encode()}
            | {file.name: file.read_bytes() for file in own}
            | {str(file.relative_to(ROOT)): file.read_bytes() for file in pages})


def write_folder(folder: Path, files: Files) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def write_tarball(path: Path, files: Files) -> None:
    with tarfile.open(path, "w:gz", compresslevel=6) as tarball:
        for name, content in files.items():
            entry = tarfile.TarInfo(f"package/{name}")
            entry.size = len(content)
            tarball.addfile(entry, io.BytesIO(content))


def main(build: Path, libraries: Path) -> None:
    wasm, npm = build / "wasm", build / "npm/node_modules"
    version = re.findall(r"project\(notebar VERSION (\S+)", joined(ROOT / "CMakeLists.txt"))[0]
    common = common_files(npm, libraries)
    files = site(wasm, npm, common)
    size = sum(map(len, files.values()))
    if size > MOST_SITE_BYTES:
        sys.exit(f"the site has {size} bytes, and may have {MOST_SITE_BYTES}")
    write_folder(build / "web", files)
    for old in build.glob("notebar-*.tgz"):
        old.unlink()
    write_tarball(build / f"notebar-{version}.tgz", package(wasm, npm, common, version))
    print(f"dev: made build/web ({size / 1e6:.1f} MB) and build/notebar-{version}.tgz", file=sys.stderr)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
