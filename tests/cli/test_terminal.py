"""The prompt on a pseudo-terminal."""
import fcntl
import os
import pty
import select
import signal
import struct
import termios
import time
import unittest

from harness import ABDUCE, ROOT, InFolder


class Terminal(InFolder):
    def setUp(self):
        super().setUp()
        endless = self.file("n(0). n(Y) :- n(X), Y is X+1.\n")
        self.file('bind -s ^G "woman(a)"\n', ".editrc")
        self.child, self.terminal = pty.fork()
        if self.child == 0:
            os.execve(
                ABDUCE,
                [ABDUCE, ROOT / "examples/marriage.lp", endless],
                {"HOME": self.folder, "TERM": "xterm"},
            )
        self.addCleanup(self.stop)
        self.screen = ""
        self.expect("?- ")

    def stop(self):
        os.kill(self.child, signal.SIGKILL)
        os.waitpid(self.child, 0)
        os.close(self.terminal)

    def expect(self, text):
        while text not in self.screen:
            self.assertTrue(select.select([self.terminal], [], [], 60)[0], f"no {text!r} in {self.screen!r}")
            self.screen += os.read(self.terminal, 4096).decode(errors="replace")
        self.screen = self.screen.split(text, 1)[1]

    def type(self, keys, *texts):
        while termios.tcgetattr(self.terminal)[3] & termios.ICANON:  # until the editor has the terminal
            time.sleep(0.01)
        os.write(self.terminal, keys.encode())
        for text in texts:
            self.expect(text)

    def test_completion_and_history(self):
        self.type("smar\t", "riage")
        self.type("A,b)\r", "not umarriage(B,a)", "?- ")
        self.type("\x1b[A\r", "not umarriage(B,a)", "?- ")
        self.type(":set sem\t", "antics")
        self.type("sta\t", "ble")
        self.type("\r", "\n", "?- ")
        self.type("man(A)\r", "stable")
        self.assertIn("smarriage(A,b)", (self.folder / ".abduce_history").read_text())

    def test_a_pasted_tab_does_not_complete(self):
        self.type("X = sm\t, true\r", "X = sm\r\n")

    def test_a_recalled_query_keeps_its_comment_apart(self):
        self.type("X = 1, % first\r", "|  ")
        self.type("Y = 2\r", "X = 1, Y = 2", "?- ")
        self.type("\x1b[A\r", "X = 1, Y = 2")

    def test_special_keys_insert_nothing(self):
        self.type("A)\x1b[15~\x1b[2;5~\x1b[1;5Dman(\r", "yes", "?- ")
        self.type("\x1b[5~\r", "yes", "?- ")
        self.assertNotIn("~", (self.folder / ".abduce_history").read_text())

    def test_editrc_is_read(self):
        self.type("\x07\r", "woman(a)", "yes")

    def test_several_lines_and_several_answers(self):
        self.type("man(X),\r", "|  ")
        self.type("X \\= A\r", "X = B", "?- ")
        self.type(";", "X = C", "?- ")
        self.type(";", "no more answers")

    def test_help_wraps_at_the_terminals_width(self):
        fcntl.ioctl(self.terminal, termios.TIOCSWINSZ, struct.pack("HHHH", 24, 60, 0, 0))
        self.type(":help\r", "draw the last query: .svg\r\n" + " " * 30 + ".pdf .png")

    def test_ctrl_c_comes_back_to_the_prompt(self):
        self.type("n(X), X < 0\r", "Ctrl-C stops")
        os.write(self.terminal, b"\x03")
        self.expect("unknown (interrupted)")
        self.expect("?- ")
        self.type("man(A)\r", "yes")


if __name__ == "__main__":
    unittest.main()
