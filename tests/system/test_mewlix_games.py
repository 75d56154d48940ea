"""Mewlix's games as whole programs: with no window, and in a real one on an X server that the test starts.

What the drawing functions put in each pixel is tested in tests/unit/mewlix.
"""

from __future__ import annotations

import array
import ctypes
import math
import os
import queue
import shutil
import subprocess
import threading
import time
import unittest
from collections.abc import Callable
from itertools import groupby

import mewlix_assets as assets
from mewlix_assets import SAMPLE_RATE, Color, steady_sound
from support import QUINTET, ROOT, TIMEOUT_SECONDS, QuintetTest

GAME = "takes std.graphic\n"
IDLE = "\ngraphic.init(🐈 () -> nothing)"


class Headless(QuintetTest):
    def test_it_runs_so_many_frames_of_a_sixtieth_and_no_start_screen(self) -> None:
        source = GAME + ('graphic.thumbnail(🐈 () -> std.log("thumbnail"))\n'
                         'graphic.init(🐈 (dt) -> [meow "drawn", std.log([dt * 60, graphic.delta() == dt])])\nmeow "last"')
        self.assert_prints(self.script("mewlix", source, "--frames", "2"), "last\n" + "[mewlix] [1, true]\n" * 2)

    def test_the_example_game_plays_a_whole_round(self) -> None:
        shutil.copytree(ROOT / "examples/mewlix/games/fireflies", self.folder / "game")
        self.assert_prints(self.quintet("--frames", "2800", "--screenshot", "last.png", "game"), "")
        self.assertEqual((self.folder / "last.png").read_bytes()[12:24], b"IHDR\0\0\4\0\0\0\4\0")

    def test_a_program_without_a_game_gets_a_message_and_no_picture(self) -> None:
        self.assert_fails(self.script("mewlix", "meow 1", "--frames", "1", "--screenshot", "a.png"), 1, "no game")
        self.assertFalse((self.folder / "a.png").exists())

    def test_wrong_options_are_explained(self) -> None:
        self.assert_fails(self.script("mewlix", GAME + IDLE, "--frames", "many"), 2, "whole number")
        self.assert_fails(self.script("mewlix", GAME + IDLE, "--screenshot", "a.png"), 2, "needs --frames")
        self.assert_fails(self.script("mewlix", GAME + IDLE, "--frames=1", "--screenshot=no/a.png"), 1, "no/a.png")

    def test_without_a_display_the_message_names_the_option(self) -> None:
        self.write("main.mews", GAME + IDLE)
        done = subprocess.run([QUINTET, "main.mews"], cwd=self.folder, env={}, capture_output=True, text=True,
                              check=False, timeout=TIMEOUT_SECONDS)
        self.assertEqual(done.returncode, 1)
        self.assertIn("--frames", done.stderr)

    def test_a_bad_resource_is_error_5_with_its_path(self) -> None:
        huge = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\1\0\0\0\1\0\0\x08\x06\0\0\0"
        for name, contents in [("gone.png", None), ("bad.png", b"\x89PNG junk"), ("empty.jpg", b""), ("huge.png", huge),
                               ("bad.wav", b"RIFF junk"), ("bad.mp3", b"junk"), ("bad.ttf", b"junk"), ("a.gif", b"")]:
            with self.subTest(name):
                if contents is not None:
                    self.write(name, contents)
                outcome = self.script("mewlix", GAME + f'graphic.load("key", "./{name}")' + IDLE, "--frames", "1")
                self.assert_fails(outcome, 1, f"[graphic] cannot load './{name}'", "main.mews:2:1")

    def test_a_text_in_a_legacy_code_page_is_error_5(self) -> None:
        self.write("menu.txt", "café".encode("cp1252"))
        outcome = self.script("mewlix", GAME + 'graphic.load_text("menu.txt")' + IDLE, "--frames", "1")
        self.assert_fails(outcome, 1, "[graphic] cannot load 'menu.txt'", "line 1", "code page")

    def test_loading_is_only_before_the_start_and_keys_must_be_loaded(self) -> None:
        self.write("story.txt", "\ufeffone\ntwo")
        source = GAME + """
            🐱 id_of(f); watch; f(); bring "ok"; pounce on e; bring e.id; ~meow; ~meow
            graphic.load_text("./story.txt")
            graphic.init(🐈 () -> std.log([graphic.get_text("./story.txt"), std.map(id_of, [
              🐈 () -> graphic.get_text("story.txt"), 🐈 () -> graphic.draw("x"), 🐈 () -> graphic.play_sfx("x"),
              🐈 () -> graphic.load("a", "a.png"), 🐈 () -> graphic.init_(std.abs), 🐈 () -> graphic.paint(1),
              🐈 () -> graphic.write(1, 0, 0, 📦 [size: 1e9]), 🐈 () -> graphic.write(1, 0, 0, 📦 [size: "big"]),
              🐈 () -> graphic.stop_all_sfx()])]))"""
        self.assert_prints(self.script("mewlix", source, "--frames", "1"),
                           '[mewlix] ["one\\ntwo", [5, 5, 5, 5, 5, 5, 5, 0, "ok"]]\n')

    def test_the_sandbox_holds_for_assets(self) -> None:
        self.write("secret.txt", "secret")
        self.write("game/own.txt", "own")
        self.write("game/mewlix.yaml", "source-files: [main.mews]")
        for path, is_allowed in [("own.txt", True), ("../secret.txt", False)]:
            self.write("game/main.mews", GAME + f'graphic.load_text("{path}")' + IDLE)
            outcome = self.quintet("--sandbox", "--frames", "1", "game")
            self.assertEqual((outcome.status, "--allow-read" in outcome.err), (0, False) if is_allowed else (1, True))

    def test_the_time_limit_holds_for_frames(self) -> None:
        self.assert_fails(self.script("mewlix", GAME + IDLE, "--frames", "99999999999", "--max-time=0.2"), 3)

    def test_the_memory_limit_holds_for_sprites_but_not_for_those_replaced(self) -> None:
        art = GAME + "mew art = new graphic.PixelCanvas(512, 512)\n"
        for source, status in [("stare while true; art.to_sprite('queued'); ~meow" + IDLE, 3),
                               ("graphic.init(🐈 () -> art.to_sprite(std.purr(std.random())))", 3),
                               ("graphic.init(🐈 () -> art.to_sprite('same'))", 0)]:
            with self.subTest(source):
                self.assertEqual(self.script("mewlix", art + source, "--frames=100", "--max-memory=32").status, status)

    def test_memory_is_flat_over_many_frames(self) -> None:
        def peak_kilobytes(frames: int) -> int:
            process = subprocess.Popen([QUINTET, "--frames", str(frames), ROOT / "bench/frames/sprites.mews"])
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
            self.assertEqual(process.returncode, 0)
            return usage.ru_maxrss

        if "quarantine" in self.quintet("--version", environment={"ASAN_OPTIONS": "help=1"}).err:
            self.skipTest("the address sanitizer holds freed memory back")
        self.assertLess(peak_kilobytes(2000), peak_kilobytes(400) + 4096)


class Formats(QuintetTest):
    RED, GREEN, BLUE, BLACK, WHITE = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0), (255, 255, 255)

    def top_units(self, name: str, contents: bytes, frame: str, printed: str) -> list[Color]:
        """Loads the file as "it", and gives the colours of the canvas's top row after a frame."""
        self.write(name, contents)
        source = GAME + f'graphic.load("it", "{name}")\ngraphic.init(🐈 () -> [{frame}])'
        self.assert_prints(self.script("mewlix", source, "--frames=1", "--screenshot=a.png"), f"[mewlix] {printed}\n")
        return assets.top_row_of_png((self.folder / "a.png").read_bytes())[4::8]

    def test_bmp(self) -> None:
        rows = [[self.RED, self.GREEN, self.BLUE], [self.BLACK, (1, 2, 3), self.RED]]
        clear_corner = [[(*color, 0 if color == self.BLACK else 255) for color in row] for row in rows]
        frame = 'graphic.draw("it"), graphic.draw("it", 3, -1), std.log(graphic.measure("it"))'
        for name, contents, corner in [("plain.bmp", assets.bmp(rows, 24), self.BLACK),
                                       ("top-down.BMP", assets.bmp(rows, 24, top_down=True), self.BLACK),
                                       ("palette.bmp", assets.bmp(rows, 8), self.BLACK),
                                       ("alpha.bmp", assets.bmp(clear_corner, 32), self.WHITE)]:
            with self.subTest(name):
                units = self.top_units(name, contents, frame, '📦 ["width": 3, "height": 2]')
                self.assertEqual(units[:7], [*rows[0], corner, *rows[1][1:], self.WHITE])

    def test_jpeg(self) -> None:
        frame = 'graphic.draw("it"), graphic.draw("it", 16, -8), std.log(graphic.measure("it"))'
        for name, blocks, colors in [
            ("grey.jpg", [[(0,), (90,)], [(200,), (128,)]], [(level,) * 3 for level in (0, 90, 200, 128)]),
            ("colour.jpeg", [[(76, 85, 255), (29, 255, 107)], [(0, 128, 128), (150, 44, 21)]],
             [(254, 0, 0), (0, 0, 254), self.BLACK, (0, 255, 1)]),
        ]:
            with self.subTest(name):
                units = self.top_units(name, assets.jpeg(blocks), frame, '📦 ["width": 16, "height": 16]')
                self.assertEqual(units[4:40:8], [*colors, self.WHITE])

    def test_fonts(self) -> None:
        options = '📦 [font: "it", size: 20, color: "red"]'
        frame = f'graphic.write("AA", 2, -1, {options}), std.log(graphic.measure_text("AA", {options}))'
        for name, contents in [("a.otf", assets.otf()), ("a.woff", assets.woff()), ("a.woff2", assets.woff2())]:
            with self.subTest(name):
                units = self.top_units(name, contents, frame, '📦 ["width": 30, "height": 16]')
                self.assertEqual(units[:32], [self.WHITE] * 2 + ([self.RED] * 10 + [self.WHITE] * 5) * 2)

    def test_a_file_that_is_cut_short_loads_or_is_error_5(self) -> None:
        assets.write_sound(self.folder / "whole.ogg", assets.OGG_VORBIS, SAMPLE_RATE, range(5000))
        for name, contents in [("a.bmp", assets.bmp([[self.RED] * 9] * 9, 24)), ("a.jpg", assets.jpeg([[(9,)] * 9] * 9)),
                               ("a.otf", assets.otf()), ("a.woff2", assets.woff2()),
                               ("a.ogg", (self.folder / "whole.ogg").read_bytes())]:
            for length in (20, len(contents) // 2, len(contents) - 9):
                with self.subTest(name, length=length):
                    self.write(name, contents[:length])
                    outcome = self.script("mewlix", GAME + f'graphic.load("it", "{name}")' + IDLE, "--frames=1")
                    if outcome.status != 0 or length == 20:
                        self.assert_fails(outcome, 1, f"[graphic] cannot load '{name}'")


class ClientMessage(ctypes.Structure):
    """Xlib's XClientMessageEvent, padded to the size of an XEvent."""

    _fields_ = [("type", ctypes.c_int), ("serial", ctypes.c_ulong), ("send_event", ctypes.c_int),
                ("display", ctypes.c_void_p), ("window", ctypes.c_ulong), ("message_type", ctypes.c_ulong),
                ("format", ctypes.c_int), ("data", ctypes.c_long * 17)]


@unittest.skipUnless(shutil.which("Xvfb") and shutil.which("xdotool"), "needs Xvfb and xdotool")
class InAWindow(QuintetTest):
    def setUp(self) -> None:
        super().setUp()
        server = subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", "1000x800x24", "-nolisten", "tcp"],
                                  stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        self.enterContext(server)
        self.addCleanup(server.terminate)
        assert server.stdout is not None
        self.display = ":" + server.stdout.readline().strip()
        self.assertRegex(self.display, r":\d+")
        self.environment = {**os.environ, "DISPLAY": self.display, "SDL_VIDEODRIVER": "x11",
                            "SDL_RENDER_DRIVER": "software", "SDL_FRAMEBUFFER_ACCELERATION": "0",
                            "SDL_AUDIODRIVER": "disk", "SDL_DISKAUDIOFILE": str(self.folder / "mix.raw")}

    def play(self, source: str) -> None:
        """Opens the game's window, and waits at its start screen."""
        self.write("main.mews", GAME + 'graphic.thumbnail(🐈 () -> std.log("start screen"))\n' + source)
        self.write("mewlix.yaml", "name: Under test\nsource-files: [main.mews]")
        self.game = subprocess.Popen([QUINTET, "."], cwd=self.folder, env=self.environment, stdout=subprocess.PIPE,
                                     stderr=subprocess.DEVNULL, text=True)
        self.enterContext(self.game)
        self.addCleanup(self.game.kill)
        self.lines: queue.Queue[str] = queue.Queue()
        threading.Thread(target=self.read_lines, daemon=True).start()
        self.expect("start screen")
        self.window = self.xdotool("search", "--sync", "--name", "Under test").strip()
        self.xdotool("windowmove", self.window, "0", "0", "windowfocus", "--sync", self.window)

    def read_lines(self) -> None:
        for line in self.game.stdout or []:
            self.lines.put(line.removeprefix("[mewlix] ").strip())
        self.lines.put("the game has ended")

    def expect(self, *lines: str) -> None:
        self.assertEqual([self.lines.get(timeout=TIMEOUT_SECONDS) for _ in lines], list(lines))

    def xdotool(self, *words: str) -> str:
        return subprocess.run(["xdotool", *words], env=self.environment, check=True, stdout=subprocess.PIPE, text=True,
                              timeout=TIMEOUT_SECONDS).stdout

    def click(self, x: int, y: int) -> None:
        self.xdotool("mousemove", "--window", self.window, str(x), str(y), "click", "1")

    def close_window(self) -> None:
        """Sends what a window manager sends for the close button."""
        xlib = ctypes.CDLL("libX11.so.6")
        xlib.XOpenDisplay.restype = ctypes.c_void_p
        display = ctypes.c_void_p(xlib.XOpenDisplay(self.display.encode()))
        message = ClientMessage(type=33, window=int(self.window), format=32,
                                message_type=xlib.XInternAtom(display, b"WM_PROTOCOLS", 0))
        message.data[0] = xlib.XInternAtom(display, b"WM_DELETE_WINDOW", 0)
        xlib.XSendEvent(display, ctypes.c_ulong(int(self.window)), 0, ctypes.c_long(0), ctypes.byref(message))
        xlib.XCloseDisplay(display)

    def wait_until(self, condition: Callable[[], object]) -> None:
        deadline = time.monotonic() + TIMEOUT_SECONDS
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.02)

    def test_the_game_follows_keys_and_mouse_also_after_a_resize(self) -> None:
        self.play("""
            mew frames = 0
            mew was_held = false
            🐱 frame(dt)
              frames = frames + 1
              pounce when frames <= 3; std.log(dt > 0); ~meow
              chase after key in ["a", "A", "!", " ", "Escape", "F10"]
                pounce when graphic.key_pressed(key); std.log(:3"pressed [[key]]"); ~meow
              ~meow
              pounce when graphic.key_down(graphic.keys.left) != was_held
                was_held = not was_held
                std.log(:3"held [was_held]")
              ~meow
              mew at! = graphic.mouse_position()
              pounce when graphic.mouse_click(); std.log(:3"click [at.x] [at.y]"); ~meow
              pounce when graphic.key_pressed("m"); std.log(:3"pointer [at.x] [at.y] [graphic.mouse_down()]"); ~meow
            ~meow
            graphic.init(frame)""")
        self.click(10, 10)
        self.expect("false", "false", "true")
        for keys, line in [("a", 'pressed ["a"]'), ("shift+a", 'pressed ["A"]'), ("shift+1", 'pressed ["!"]'),
                           ("space", 'pressed [" "]'), ("Escape", 'pressed ["Escape"]')]:
            self.xdotool("key", keys)
            self.expect(line)
        self.xdotool("keydown", "Left")
        self.expect("held true")
        self.xdotool("keyup", "Left")
        self.expect("held false")
        self.click(384, 195)
        self.expect("click 64 32.5")

        # The canvas is now the 512 pixels in the middle, and a click beside it is none.
        self.xdotool("windowsize", "--sync", self.window, "912", "512")
        self.click(100, 100)
        self.click(200 + 128, 256)
        self.expect("click 32 64")
        self.xdotool("mousemove", "--window", self.window, "600", "4", "key", "m")
        self.expect("pointer 100 1 false")

        # A key that goes down during a pause is not seen.
        self.xdotool("key", "F10", "a", "F12", "F10", "space")
        self.expect('pressed [" "]')
        self.assertEqual(len(list(self.folder.glob("mewlix-screenshot-*.png"))), 1)
        self.close_window()
        self.assertEqual(self.game.wait(TIMEOUT_SECONDS), 0)

    def test_an_error_in_a_frame_ends_the_game(self) -> None:
        self.play("graphic.init(🐈 () -> 1 / 0)")
        self.xdotool("key", "Return")
        self.assertEqual(self.game.wait(TIMEOUT_SECONDS), 1)

    def mix(self) -> array.array[int]:
        """The left channel of what has been played."""
        mix = (self.folder / "mix.raw").read_bytes()
        return array.array("h", mix[:len(mix) // 4 * 4])[::2]

    def heard(self) -> list[tuple[int, float]]:
        """Each level that the mix has had, and for how many seconds."""
        return [(level, len(list(run)) / SAMPLE_RATE) for level, run in groupby(self.mix())]

    def hear(self, key: str, level: int, seconds: float = 0.1) -> None:
        self.xdotool("key", key)
        self.wait_until(lambda: any(now == level and held >= seconds for now, held in self.heard()[-1:]))

    def test_sound_plays_loops_stops_and_follows_the_volume(self) -> None:
        self.write("music.wav", steady_sound(8000, 0.05))
        self.write("effect.wav", steady_sound(-2000, 0.2))
        self.play("""
            graphic.load("music", "music.wav")
            graphic.load("effect", "effect.wav")
            🐱 frame()
              pounce when graphic.key_pressed("m"); graphic.play_music("music"); ~meow
              pounce when graphic.key_pressed("e"); graphic.play_sfx("effect", 7); ~meow
              pounce when graphic.key_pressed("v"); graphic.volume(100); ~meow
              pounce when graphic.key_pressed("q"); graphic.music_volume(25); ~meow
              pounce when graphic.key_pressed("s"); graphic.stop_music(); ~meow
            ~meow
            graphic.init(frame)""")
        self.hear("space", 0)
        self.hear("m", 4000, seconds=0.3)
        self.xdotool("key", "e")
        self.wait_until(lambda: [level for level, _ in self.heard()[-2:]] == [3000, 4000])
        self.assertAlmostEqual(self.heard()[-2][1], 0.2, places=3)
        self.hear("v", 8000)
        self.hear("q", 2000)
        for key, level in [("F9", 0), ("F9", 2000), ("F10", 0), ("F10", 2000), ("s", 0)]:
            self.hear(key, level)

    def assert_plays_a_tone(self, name: str, encoding: int) -> None:
        """The file has one channel and half the mixer's rate, so it must be converted."""
        rate, waves, level = SAMPLE_RATE // 2, 300, 16000
        tone = [round(level * math.sin(2 * math.pi * i / 50)) for i in range(50 * waves)]
        assets.write_sound(self.folder / name, encoding, rate, tone)
        self.play(f'graphic.load("tone", "{name}")\n'
                  'graphic.init(🐈 () -> graphic.key_pressed("t") and graphic.play_sfx("tone"))')
        self.xdotool("key", "space", "t")
        self.wait_until(lambda: any(mix := self.mix()) and not any(mix[-SAMPLE_RATE // 10:]))
        # At half the volume, each wave is a hundred samples long and reaches half the level.
        crests = [i for i, sample in enumerate(self.mix()) if sample > level * 0.4]
        starts = [later for earlier, later in zip(crests, crests[1:]) if later - earlier > 50]
        self.assertAlmostEqual((starts[-1] - starts[0]) / (len(starts) - 1), 100, delta=1)
        # An MP3 may gain or lose a part of a frame at its ends.
        self.assertAlmostEqual(len(starts), waves, delta=20)
        self.assertLess(max(self.mix()), level * 0.6)

    def test_ogg_vorbis(self) -> None:
        self.assert_plays_a_tone("tone.ogg", assets.OGG_VORBIS)

    def test_mp3(self) -> None:
        self.assert_plays_a_tone("tone.mp3", assets.MP3)
