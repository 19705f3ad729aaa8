"""The native program, as the judge of the others."""
import json
import subprocess

import numpy as np

from harness import NOTEBAR, ROOT

PHOTOS = sorted(file for file in (ROOT / "fixtures").rglob("*") if file.suffix in (".jpg", ".heic"))


def run(program, *arguments, **options):
    return subprocess.run([program, *map(str, arguments)], capture_output=True, **options)


def music(score):
    """All that is heard of it."""
    return [(bar["steps"], bar.get("rows"),
             [(note["step"], note["pitch"], note.get("length"), note.get("instrument")) for note in bar["notes"]])
            for bar in score["bars"]]


def detected(photo, program=NOTEBAR):
    """Nothing for one that is refused."""
    done = run(program, "detect", photo)
    assert done.returncode in (0, 1)
    return music(json.loads(done.stdout)) if done.returncode == 0 else None


def unlikeness_db(sound, wanted):
    """How far under the wanted spectra the difference lies. Two versions of FluidSynth differ in the waves' phases."""
    def spectra(sides):
        frames = sides[:, :wanted.shape[1] // 1024 * 1024].reshape(2, -1, 1024)
        return np.abs(np.fft.rfft(frames * np.hanning(1024)))
    return 10 * np.log10(np.square(spectra(sound) - spectra(wanted)).sum() / np.square(spectra(wanted)).sum() + 1e-12)


def printed_plan(folder):
    """A picture of a board whose code names its pitches, which lies on its side."""
    plan = folder / "plan.png"
    run(NOTEBAR, "board", ROOT / "fixtures/twinkle/twinkle-1.jpg", "--transpose", "3", "-o", plan, check=True)
    run("convert", plan, "-strip", "-rotate", "90", folder / "plan.jpg", check=True)
    return folder / "plan.jpg"
