"""The mutants, for other people's decoders."""

import subprocess

from support import CLEAN, KIWICHECK, CommandTest

KIWICORPUS = KIWICHECK.with_name("kiwicorpus")


def files(folder):
    return {path.relative_to(folder): path.read_bytes()
            for path in folder.rglob("*") if path.is_file()}


class Mutants(CommandTest):
    def mutants(self, file, out, *options):
        self.tool(KIWICORPUS, "mutate", file, "--out", out, *options)
        return [data for _, data in sorted(files(self.folder / out).items())]

    def test_they_differ_and_follow_the_seed(self):
        file = CLEAN / "ALLDATA.KWI"
        first = self.mutants(file, "a", "--seed", "5", "--count", "20")
        self.assertEqual(len({*first, file.read_bytes()}), 21)
        self.assertTrue(self.mutants(file, "b", "--seed", "5", "--count", "9") == first[:9])
        self.assertFalse(self.mutants(file, "c", "--seed", "6", "--count", "9") == first[:9])

    def test_the_kind_of_a_frame_is_found_from_its_bytes(self):
        for kind in ("guidance", "pattern", "parcel"):
            self.corpus(kind, "frame", "--legal", "VEC011" if kind == "pattern" else "GUI003")
            guessed = self.mutants("frame", f"a/{kind}")
            told = self.mutants("frame", f"b/{kind}", "--kind", kind)
            # A first change can make a frame look like another kind.
            self.assertGreater(len(set(guessed) & set(told)), 80, kind)

    def test_any_bytes_have_mutants(self):
        self.assertEqual(len(set(self.mutants(self.write("byte", "x"), "a"))), 100)

    def test_a_mistake_gets_one_error_and_no_file(self):
        self.write("empty", "")
        self.write("byte", "x")
        for line in ("missing --out a", "empty --out a", ". --out a", "byte", "byte --out",
                     "byte --out a --kind map", "byte --out a --count 0", "byte --out byte"):
            done = subprocess.run([KIWICORPUS, "mutate", *line.split()], cwd=self.folder,
                                  capture_output=True, text=True)
            self.assertEqual((done.returncode, done.stderr.count("\n")), (2, 1), line)
        self.assertFalse((self.folder / "a").exists())
