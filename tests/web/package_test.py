"""The npm package's command, against the native one."""
import json
import os
import shutil
import signal
import subprocess
import time
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

from harness import FIRST_BAR, NOTEBAR, ROOT, notebar, notes_in, twinkle
from native import PHOTOS, detected, printed_plan, run, unlikeness_db
from recorder import sides_of


def test_every_fixture_gives_the_native_notes(command):
    with ThreadPoolExecutor(2) as pool:
        read = dict(zip(PHOTOS, pool.map(lambda photo: detected(photo, command), PHOTOS)))
    assert len(read) > 50
    assert read == {photo: detected(photo) for photo in PHOTOS}


def test_a_printed_boards_code_is_read(command, tmp_path):
    score = json.loads(run(command, "detect", printed_plan(tmp_path), check=True).stdout)
    assert score["bars"][0]["pitches_from"] == "code"
    assert notes_in(json.dumps(score))[:3] == [(0, "D#4"), (1, "D#4"), (2, "A#4")]


@pytest.mark.parametrize("ending", ["png", "webp", "tif"])
def test_other_kinds_of_picture_are_read(command, tmp_path, ending):
    run("convert", twinkle(1), tmp_path / f"ada.{ending}", check=True)
    assert notes_in(run(command, "detect", tmp_path / f"ada.{ending}").stdout) == FIRST_BAR


@pytest.mark.parametrize("flags", [[], ["--instrument", "marimba", "--tempo", "200"], ["--preset", "drums"],
                                   ["--preset", "classic"]])
def test_a_song_sounds_as_the_native_one(command, flags):
    call = ["render", twinkle(1), twinkle(2), *flags, "-o", "-"]
    sound, wanted = sides_of(run(command, *call, check=True).stdout), sides_of(notebar(*call))
    assert sound.shape == wanted.shape
    assert unlikeness_db(sound, wanted) < -30


@pytest.mark.parametrize("ending", ["wav", "flac", "ogg", "mp3"])
def test_each_kind_of_audio_is_written_and_heard_again(command, tmp_path, ending):
    song = tmp_path / f"song.{ending}"
    run(command, "render", twinkle(1), "-o", song, check=True)
    decoded = run("ffmpeg", "-i", song, "-f", "s16le", "-", check=True).stdout
    assert np.frombuffer(decoded, "<i2").size / 2 / 44100 == pytest.approx(4.2, abs=0.4)
    heard = run(command, "listen", song, check=True).stdout.decode()
    assert [word for word in heard.split() if word in ("C4", "G4", "A4")] == [name for _, name in FIRST_BAR]
    assert [file.name for file in tmp_path.iterdir()] == [song.name]


@pytest.mark.parametrize("call", [
    ["presets"], ["presets", "band"], ["--version"], ["detect", twinkle(3), "--format", "text"], ["render"],
    ["detect", "missing.jpg"], ["detect", ROOT / "fixtures/photos/nogrid-1.jpg"], ["listen", "missing.wav"],
    ["render", twinkle(1), "-o", "nowhere/song.wav"], ["detect", twinkle(1), "--preset", "none"],
    ["render", twinkle(1), "--tempi", "9"],
    ["render", "--help"], ["batch", "--help"], ["detect", "--help"], ["listen", "--help"]], ids=str)
def test_the_output_and_the_exit_status_are_the_native_ones(command, tmp_path, call):
    done, wanted = (run(program, *call, cwd=tmp_path) for program in (command, NOTEBAR))
    assert (done.returncode, done.stdout.split()) == (wanted.returncode, wanted.stdout.split())
    assert done.stderr.count(b"\n") == wanted.stderr.count(b"\n")


def test_midi_is_the_native_file_and_a_photo_may_come_through_a_pipe(command, tmp_path):
    for program, name in (command, "a.mid"), (NOTEBAR, "b.mid"):
        run(program, "render", ROOT / "fixtures/twinkle", "-o", tmp_path / name, check=True)
    assert (tmp_path / "a.mid").read_bytes() == (tmp_path / "b.mid").read_bytes()
    assert notes_in(run(command, "detect", "-", input=twinkle(1).read_bytes()).stdout) == FIRST_BAR


def test_batch_does_a_zip_and_then_only_what_is_missing(command, tmp_path):
    with zipfile.ZipFile(tmp_path / "class.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(twinkle(1), "class/Zoë.jpg")
        archive.write(ROOT / "fixtures/photos/nogrid-1.jpg", "class/wall.jpg")
    for said in b"1 ok, 0 doubtful, 1 failed;", b"(1 up to date)":
        done = run(command, "batch", "class.zip", "-o", "results", "-j", "2", cwd=tmp_path)
        assert (done.returncode, said in done.stderr) == (1, True)
    assert notes_in(tmp_path / "results/Zoë.json") == FIRST_BAR
    assert {"Zoë.wav", "index.html", "report.json"} < {file.name for file in (tmp_path / "results").iterdir()}


def test_ctrl_c_leaves_no_file(command, tmp_path):
    with subprocess.Popen([command, "render", twinkle(1), "--repeat", "900", "-o", "long.mp3"], cwd=tmp_path) as render:
        while render.poll() is None and not any(file.stat().st_size for file in tmp_path.iterdir()):
            time.sleep(0.05)
        render.send_signal(signal.SIGINT)
    assert (render.returncode, list(tmp_path.iterdir())) == (-signal.SIGINT, [])


def test_an_input_is_never_replaced(command, tmp_path):
    shutil.copy(twinkle(1), tmp_path / "ada.jpg")
    (tmp_path / "link.jpg").symlink_to(tmp_path / "ada.jpg")
    assert run(command, "detect", "ada.jpg", "--overlay", "link.jpg", cwd=tmp_path).returncode == 2
    assert (tmp_path / "ada.jpg").read_bytes() == twinkle(1).read_bytes()


@pytest.mark.parametrize("call", [["serve", "."], ["sheet", "a.jpg", "-o", "a.pdf"], ["board"], ["play", "--help"],
                                  ["live", "0"], ["sstv"], ["detect", "a.bmp"], ["detect", "a.pdf"]], ids=str)
def test_what_it_lacks_is_refused_in_one_line(command, tmp_path, call):
    run("convert", twinkle(1), "-resize", "300", tmp_path / "a.bmp", check=True)
    shutil.copy(ROOT / "build/web/blank-board.pdf", tmp_path / "a.pdf")
    done = run(command, *call, cwd=tmp_path, text=True)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (1, "", 1)
    assert "notebar for Linux" in done.stderr


def test_paths_as_windows_writes_them_are_understood(package, tmp_path):
    photos = tmp_path / "C:/Users/Zoë/My boards"
    for folder in photos, tmp_path / "D:", tmp_path / "school/music":
        folder.mkdir(parents=True)
    for bar in 1, 2:
        shutil.copy(twinkle(bar), photos / f"bar {bar}.jpg")

    def on_windows(*call):
        done = subprocess.run(["node", "--require", Path(__file__).with_name("like_windows.js"), package / "main.js",
                               *call], capture_output=True, text=True,
                              env={**os.environ, "DRIVES": str(tmp_path), "PACKAGE": str(package)})
        return done.returncode, done.stderr

    assert on_windows("render", r"My boards\*.JPG", r"--output=D:\song.wav") == (
        0, "notebar: D:/song.wav: 2 bars, 14 notes, 8.0 s\n")
    assert unlikeness_db(sides_of((tmp_path / "D:/song.wav").read_bytes()),
                         sides_of(notebar("render", photos, "-o", "-"))) < -30
    assert on_windows("batch", r"C:\Users\Zoë\My boards", "-o", r"\\school\music\results")[0] == 0
    assert notes_in(tmp_path / "school/music/results/bar 1.json") == FIRST_BAR
    for _ in range(2):
        assert on_windows("detect", r".\My boards\bar 1.jpg", "-o", r"..\ada.json")[0] == 0
    assert notes_in(tmp_path / "C:/Users/ada.json") == FIRST_BAR


def test_the_licences_are_there(package):
    for folder in package, ROOT / "build/web":
        text = (folder / "licences.txt").read_text()
        for words in ("opencv", "libsndfile", "libheif", "timgm6mb", "FluidSynth", "zxing", "DejaVu",
                      "GNU LESSER GENERAL PUBLIC LICENSE", "GNU GENERAL PUBLIC LICENSE", "Apache License"):
            assert words in text
