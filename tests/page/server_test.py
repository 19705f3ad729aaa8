"""What the server lets in, and what it keeps safe."""
import json
import os
import resource
import shutil
import socket
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import quote

import pytest

from harness import FIRST_BAR, NOTEBAR, PATIENCE, ROOT, notebar, notes_in, twinkle

PHOTO = twinkle(2).read_bytes()


def names_in(folder):
    return sorted(set(os.listdir(folder)) - {".notebar-serve"})


def listening_addresses(server):
    lines = [line.split() for line in open("/proc/net/tcp")]
    return [line[1].split(":")[0] for line in lines if line[1].endswith(f":{server.port:04X}") and line[3] == "0A"]


def test_it_listens_on_loopback_and_every_request_needs_the_key(serve, folder):
    server = serve()
    assert server.address.startswith("http://127.0.0.1:") and listening_addresses(server) == ["0100007F"]
    for path in "/", "/state", f"{server.root[:-2]}/state", "/" + "a" * 20 + "/":
        assert server.ask(path)[0] == 403
    assert server.ask("/photos", b"\xff\xd8\xff")[0] == 403
    assert server.ask("")[0] == 200 and names_in(folder) == ["ada.jpg"]
    server.kill()
    assert serve().root != server.root


@pytest.mark.parametrize("headers", [{"Host": "example.org"}, {"Host": "127.0.0.1"}, {"Origin": "http://example.org"},
                                     {"Origin": "http://127.0.0.1:1"}, {"Origin": "null"}])
def test_a_foreign_host_or_origin_is_refused(server, headers):
    assert server.ask("state", headers=headers)[0] == 403
    assert server.ask("choices", {"tempo": 99}, headers)[0] == 403
    assert json.loads(server.ask("state")[1])["live"]["choices"]["tempo"] is None


def test_lan_shows_a_code_of_its_address_and_says_that_nothing_is_encrypted(serve, tmp_path):
    server = serve("--lan")
    assert server.ask("state")[0] == 200 and listening_addresses(server) == ["00000000"]
    code, messages = server.kill()
    assert "not encrypted" in messages
    rows = [" ".join(str(int(block in dark)) for block in line) for line in code.splitlines() for dark in ("▀█", "▄█")]
    (tmp_path / "code.pbm").write_text(f"P1 {len(code.splitlines()[0])} {len(rows)}\n" + "\n".join(rows) + "\n")
    subprocess.run(["convert", "code.pbm", "-scale", "800%", "code.png"], cwd=tmp_path, check=True)
    read = subprocess.run(["zbarimg", "--quiet", "--raw", "--nodbus", tmp_path / "code.png"], capture_output=True)
    assert read.stdout.decode().strip() == server.address


def test_no_name_and_no_link_leads_out_of_the_folder(serve, folder, tmp_path):
    shutil.copy(twinkle(3), tmp_path / "private.jpg")
    (folder / "link.jpg").symlink_to(tmp_path / "private.jpg")
    (folder / "ada.json").symlink_to(tmp_path / "made.json")
    server = serve()
    for path in "files/../../private.jpg", "files/..%2F..%2Fprivate.jpg", f"files/{tmp_path}/private.jpg":
        assert server.ask(path, piece="ada.jpg")[0] == 404
    for name in "../private.jpg", "link.jpg":
        assert server.ask("photo", piece=name)[0] == 404
    assert server.change(server.piece(), do="add", step=7, row=0)[0] == 200
    assert (7, "C4") in notes_in(folder / "ada.jpg.json")
    assert sorted(os.listdir(tmp_path)) == ["class", "private.jpg"]


def test_an_upload_gets_a_safe_new_name_and_its_real_ending(server, folder):
    (folder / "bo.json").write_text("{}")
    for wished, given in [("../../x.sh", "x.jpg"), ("ADA.png", "ADA_2.jpg"), ("bo.jpg", "bo_2.jpg"),
                          ("image.jpg", "board-1.jpg"), ("..", "board-2.jpg"), ("-r <b>\x1b\u202e.jpg", "r-b.jpg"),
                          ("a.overlay.jpg", "a-overlay.jpg"), ("Zoë 李.jpeg", "Zoë-李.jpg"),
                          ("n" * 999, "n" * 60 + ".jpg")]:
        assert server.ask("photos", PHOTO, name=wished)[0] == 200
        assert (folder / given).read_bytes() == PHOTO
    assert (folder / "ada.jpg").read_bytes() == twinkle(1).read_bytes()


def test_an_upload_that_is_too_large_cut_off_or_no_photo_leaves_no_file(server, folder):
    status, message = server.ask("photos", b"", {"Content-Length": str(51 << 20)})
    assert status == 413 and b"50 MB" in message
    assert server.ask("photos", b"<script>")[0] == 415
    assert server.ask("photos", b"", {"Transfer-Encoding": "chunked"})[0] == 411
    with socket.create_connection(("127.0.0.1", server.port)) as connection:
        connection.sendall(f"POST {server.root}photos HTTP/1.1\r\nHost: 127.0.0.1:{server.port}\r\n"
                           f"Content-Length: {len(PHOTO)}\r\n\r\n".encode() + PHOTO[:-100])
        connection.shutdown(socket.SHUT_WR)
        assert b"200 OK" not in connection.makefile("rb").read()
    assert names_in(folder) == ["ada.jpg"]


def test_thirty_uploads_at_once_are_all_read_and_outlive_a_kill(serve, folder):
    server = serve("-j", "2")
    heavy = PHOTO + bytes(20 << 20)
    with ThreadPoolExecutor(30) as pool:
        answers = list(pool.map(lambda _: server.ask("photos", heavy, name="image.jpg"), range(30)))
    for status, body in answers:
        page = json.loads(body)
        assert status == 200
        assert [piece["notes"] for piece in page["pieces"] if piece["id"] == page["live"]["added"]] == [7]
    if "LSAN_OPTIONS" not in os.environ:  # a sanitizer keeps what is freed
        assert server.peak_megabytes() < 30 * 20 / 2, "the uploads were held in memory"
    assert server.change(server.piece(), do="add", step=7, row=0)[0] == 200
    server.kill()
    assert [(folder / f"board-{number}.jpg").stat().st_size for number in range(1, 31)] == [len(heavy)] * 30
    assert serve().piece()["notes"] == 8
    shutil.rmtree(folder)


def test_taps_from_two_people_add_up_and_each_undoes_only_their_own(server, folder):
    seen = server.piece()
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(lambda row: server.change(seen, str(row), do="add", step=7, row=row), [1, 2]))
    assert notes_in(folder / "ada.json") == [*FIRST_BAR, (7, "D4"), (7, "E4")]
    server.change(seen, "2", do="remove", step=0, row=0)
    assert server.change(seen, "1", do="undo")[0] == 200
    assert notes_in(folder / "ada.json") == [*FIRST_BAR[1:], (7, "E4")]
    assert server.change(seen, "1", do="undo")[0] == 409


def test_a_change_that_would_lose_someone_elses_is_refused_aloud(server, folder):
    seen = server.piece()
    server.change(seen, "other", do="add", step=7, row=0)
    status, message = server.change(seen, do="turn")
    assert status == 409 and b"Someone else" in message
    mended = (folder / "ada.json").read_text()
    assert server.change(server.piece(), do="turn")[0] == 200
    assert (folder / "ada.json.old").read_text() == mended
    assert server.change(seen, "other", do="add", step=0, row=1)[0] == 409
    bar = {"id": "ada.jpg", "bar": 0}
    assert [server.ask("choices", {"song": [bar], "was": []})[0] for _ in range(2)] == [200, 409]


def test_a_tap_is_saved_in_the_boards_own_scale_and_heard_in_the_chosen_one(server, folder):
    server.ask("choices", {"scale": "major-pentatonic"})
    server.change(server.piece(), do="add", step=7, row=3)
    assert notes_in(folder / "ada.json") == [*FIRST_BAR, (7, "F4")]
    assert [note["name"] for note in server.piece()["boards"][0]["notes"]][-2:] == ["A4", "G4"]


def test_a_tap_in_a_score_of_several_photos_changes_only_that_photos_bar(serve, folder):
    shutil.copy(twinkle(2), folder / "bo.jpg")
    score = folder / "song.json"
    score.write_bytes(b"// mine\n" + notebar("detect", folder))
    server = serve()
    server.change(server.piece("bo.jpg"), do="add", step=7, row=0)
    assert notes_in(score) == FIRST_BAR and notes_in(score, 1)[-1] == (7, "C4")
    assert (folder / "song.json.old").read_text().startswith("// mine")


def test_marking_one_of_several_grids_keeps_the_others(serve, folder):
    shutil.copy(ROOT / "fixtures/classroom/grids-3.jpg", folder / "ada.jpg")
    bars = json.loads(notebar("detect", folder))["bars"]
    size = subprocess.check_output(["identify", "-format", "%w %h", folder / "ada.jpg"]).split()
    corners = [[x / int(size[0]), y / int(size[1])] for x, y in bars[2]["corners"]]
    server = serve()
    assert server.change(server.piece(), do="corners", corners=corners, steps=2, rows=5)[0] == 200
    assert [bar["steps"] for bar in json.loads((folder / "ada.json").read_text())["bars"]] == [4, 4, 2, 4]


def test_the_song_downloads_in_each_format_and_in_ranges(server):
    assert server.ask("song.wav")[0] == 409
    server.ask("choices", {"song": [{"id": "ada.jpg", "bar": 0}], "was": []})
    for ending, start in ("wav", b"RIFF"), ("mp3", b"\xff"), ("mid", b"MThd"), ("pdf", b"%PDF"), ("musicxml", b"<?xml"):
        assert server.ask(f"song.{ending}")[1].startswith(start)
    whole = server.ask("song.wav")[1]
    for wanted, part in ("0-1", whole[:2]), ("100-", whole[100:]), ("-9", whole[-9:]), ("5-99999999", whole[5:]):
        assert server.ask("song.wav", headers={"Range": f"bytes={wanted}"}) == (206, part)
    assert server.ask("song.wav", headers={"Range": "bytes=99999999-"}) == (200, whole)


def test_a_range_is_answered_with_both_its_ends(server):
    server.ask("choices", {"song": [{"id": "ada.jpg", "bar": 0}], "was": []})
    whole = server.ask("song.wav")[1]
    end = len(whole) - 1
    for wanted, first, last in ("0-", 0, end), ("100-", 100, end), ("-9", end - 8, end), ("2-2", 2, 2), \
            (f"5-{end + 1}", 5, end):
        response = server.response_to("song.wav", headers={"Range": f"bytes={wanted}"})
        assert response.getheader("Content-Range") == f"bytes {first}-{last}/{len(whole)}"
        assert (response.status, response.read()) == (206, whole[first:last + 1])
    for beyond in "-0", f"-{end + 2}", f"{end + 1}-":
        assert server.ask("song.wav", headers={"Range": f"bytes={beyond}"}) == (200, whole)


def test_wrong_requests_change_nothing(server, folder):
    piece = server.piece()
    for change in ({"do": "add", "step": 8, "row": 0}, {"do": "add", "step": 0, "row": -1}, {"do": "add"}, {"do": "x"},
                   {"do": "corners", "corners": [[0, 0]] * 4}, {"do": "corners", "corners": [[1e300, 0]] * 4}):
        assert server.change(piece, **change)[0] in (400, 422)
    for body in {"tempo": 0}, {"tempo": "x"}, {"instrument": "x"}, {"scale": 1}, b"[" * 9999, b"":
        assert server.ask("choices", body)[0] == 400
    assert names_in(folder) == ["ada.jpg"]


def test_a_folder_or_a_port_that_is_in_use_is_refused(server, folder, tmp_path):
    for arguments, cause in [([folder, "--port", "0"], "another notebar"), ([tmp_path / "none"], "no such folder"),
                             ([tmp_path, "--port", str(server.port)], "--port 0")]:
        run = subprocess.run([NOTEBAR, "serve", *arguments], capture_output=True, text=True, timeout=60)
        assert run.returncode == 1 and cause in run.stderr


def test_a_correction_follows_its_picture_and_a_page_has_its_own(serve, folder):
    subprocess.run(["convert", twinkle(2), twinkle(3), "-compress", "lzw", folder / "scan.tif"], check=True)
    server = serve()
    assert server.change(server.piece(quote("scan (page 2).tif")), do="add", step=7, row=0)[0] == 200
    assert (7, "C4") in notes_in(folder / "scan (page 2).json") and not server.piece("scan.tif")["corrected"]
    assert server.change(server.piece(), do="add", step=7, row=1)[0] == 200
    correction = (folder / "ada.json").read_text()
    (folder / "ada.jpg").rename(folder / "bo.jpg")
    assert server.piece("bo.jpg")["corrected"]
    (folder / "bo.jpg").unlink()
    (folder / "ada.jpg").write_bytes(PHOTO)
    assert not server.piece()["corrected"]
    assert server.change(server.piece(), do="add", step=7, row=2)[0] == 200
    assert (folder / "ada.json").read_text() == correction and (7, "E4") in notes_in(folder / "ada.jpg.json")


def test_a_page_is_sent_only_what_has_changed_and_no_audio_is_kept(serve, folder):
    shutil.copy(twinkle(2), folder / "bo.jpg")
    server = serve()
    seen = [server.piece("bo.jpg"), server.piece()]
    first = json.loads(server.ask("state", since="")[1])
    assert first["ids"] == ["ada.jpg", "bo.jpg"] and len(first["pieces"]) == 2
    assert len(server.ask("state", since=first["moment"])[1]) < 100
    assert json.loads(server.ask("choices", {"tempo": 60}, since=first["moment"])[1])["pieces"] == []
    server.change(seen[0], do="add", step=7, row=0)
    assert [entry["piece"]["id"] for entry in json.loads(server.ask("state", since=first["moment"])[1])["pieces"]] \
        == ["bo.jpg"]
    assert list((folder / ".notebar-serve").glob("*.wav")) == []


def test_a_pieces_audio_and_score_are_made_on_demand_as_they_were_chosen(server, folder):
    server.ask("choices", {"tempo": 60, "instrument": "flute"})
    piece = server.piece()
    assert piece["seconds"] == 8
    assert server.ask(f"files/{piece['audio']}", piece="ada.jpg")[1] == notebar(
        "render", folder, "--tempo", "60", "--instrument", "flute", "-o", "-")
    assert json.loads(server.ask(f"files/{piece['score']}", piece="ada.jpg")[1])["tempo"] == 60
    for wrong in {"pitch": 128}, {"velocity": 0}, {"seconds": "nan"}, {"instrument": "x"}:
        note = {"instrument": "piano", "pitch": 60, "velocity": 100, "seconds": 1, **wrong}
        assert server.ask("sound", **note)[0] == 400


def test_a_deleted_photo_leaves_the_song_playing_and_keeps_its_name_from_the_next(server, folder):
    for _ in range(2):
        server.ask("photos", PHOTO, name="image.jpg")
    server.ask("choices", {"song": [{"id": "board-1.jpg", "bar": 0}, {"id": "ada.jpg", "bar": 0}], "was": []})
    (folder / "board-1.jpg").unlink()
    assert json.loads(server.ask("photos", PHOTO, name="image.jpg")[1])["live"]["added"] == "board-3.jpg"
    assert server.ask("song.wav")[1] == notebar("render", folder / "ada.jpg", "-o", "-")


def test_a_retake_has_the_old_photos_name_and_place_and_the_old_one_is_kept(server, folder):
    bar = {"id": "ada.jpg", "bar": 0}
    server.ask("choices", {"song": [bar], "was": [], "boards": {"ada.jpg": {"title": "Ada"}}})
    server.ask("photos", (ROOT / "fixtures/photos/nogrid-1.jpg").read_bytes(), name="blur.jpg", replaces="ada.jpg")
    assert (folder / "ada.jpg").exists()
    choices = json.loads(server.ask("photos", PHOTO, name="ada.jpg", replaces="ada.jpg")[1])["live"]["choices"]
    assert choices["song"] == [{**bar, "id": "ada_2.jpg"}] and choices["boards"]["ada_2.jpg"]["title"] == "Ada"
    assert (folder / "put-away/ada.jpg").read_bytes() == twinkle(1).read_bytes()
    (folder / "ada.jpg").write_bytes(PHOTO)
    assert [server.ask("back", {}, piece=name)[0] for name in ("../ada.jpg", "ada.jpg")] == [404, 200]
    assert (folder / "ada.jpg").read_bytes() == PHOTO and (folder / "ada_3.jpg").read_bytes() == twinkle(1).read_bytes()


def test_a_coloured_note_that_was_tapped_off_has_its_instrument_again_after_a_restart(serve, folder):
    server = serve("--preset", "band")
    notes = json.loads(notebar("detect", folder, "--preset", "band"))["bars"][0]["notes"]
    note = next(note for note in notes if "instrument" in note)
    server.change(server.piece(), do="remove", step=note["step"], row=note["row"])
    server.kill()
    server = serve("--preset", "band")
    server.change(server.piece(), do="add", step=note["step"], row=note["row"], magnet=True)
    again = json.loads((folder / "ada.json").read_text())["bars"][0]["notes"]
    assert [other.get("instrument") for other in again] == [other.get("instrument") for other in notes]


def test_cards_recover_when_the_disk_has_room_again(server, folder):
    server.piece()
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (100, resource.RLIM_INFINITY))
    (folder / "bo.jpg").write_bytes(PHOTO)
    assert server.piece("bo.jpg")["status"] == "failed"
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)
    assert server.piece("bo.jpg")["status"] == "ok"


def test_a_read_only_folder_is_told_of(server, folder):
    server.kill()
    folder.chmod(0o555)
    # The superuser may write anywhere.
    as_user = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"] if os.geteuid() == 0 else []
    with subprocess.Popen([*as_user, NOTEBAR, "serve", folder, "--port", "0"], stderr=subprocess.PIPE) as process:
        warning = process.stderr.readline()
        process.kill()
    folder.chmod(0o755)
    assert b"read-only" in warning


def test_a_kept_address_is_the_same_after_a_restart_and_is_the_users_alone(serve, folder, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    addresses = []
    for flags in ["--keep-address"], [], ["--keep-address"]:
        server = serve(*flags)
        addresses.append(server.address)
        server.kill()
    assert addresses[0] == addresses[2] != addresses[1]
    [kept] = (tmp_path / "data/notebar/addresses").iterdir()
    assert kept.stat().st_mode & 0o777 == 0o600
    key = server.root.strip("/").encode()
    assert not any(key in file.read_bytes() for file in folder.rglob("*") if file.is_file())


def test_a_head_that_is_too_long_or_never_ends_is_dropped(server):
    def is_dropped(piece, pause):
        with socket.create_connection(("127.0.0.1", server.port), PATIENCE) as connection:
            try:
                connection.sendall(b"GET / HTTP/1.1\r\n")
                for _ in range(PATIENCE):
                    connection.sendall(piece)
                    time.sleep(pause)
            except ConnectionError:
                return True
    assert is_dropped(b"X-Filler: x\r\n", 1)
    assert is_dropped((b"X-Filler: " + b"x" * 1000 + b"\r\n") * 1000, 0)
    assert server.ask("state")[0] == 200


def test_an_overlay_is_drawn_on_demand_as_batch_draws_it(server, folder, tmp_path):
    shutil.copy(twinkle(2), folder / "bo.jpg")
    for corrected in False, True:
        if corrected:
            (folder / "bo.json").write_bytes(notebar("detect", folder / "bo.jpg", "--notes", "D E F# G A B C#"))
        notebar("batch", folder, "-o", tmp_path / "results")
        [link] = server.piece("bo.jpg")["overlays"]
        assert server.ask(f"files/{link}", piece="bo.jpg") == (200, (tmp_path / "results/bo.overlay.jpg").read_bytes())
    assert not list(folder.glob(".notebar-serve/*.overlay.jpg"))
