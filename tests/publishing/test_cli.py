"""`benford-book copy` and `benford-book pdf`."""

import pytest
from project import CHAPTERS

from benford_book.cli import main
from benford_book.notebooks.edition import edition_of, to_site


def test_copy_restores_missing_files_and_keeps_changed_ones(tmp_path, capsys):
    book = tmp_path / "my book"
    main(["copy", str(book)])
    changed, deleted = (book / "chapters" / chapter.name for chapter in CHAPTERS[:2])
    changed.write_text("my notes")
    deleted.unlink()
    capsys.readouterr()

    main(["copy", str(book)])
    assert changed.read_text() == "my notes"
    assert deleted.read_bytes() == CHAPTERS[1].read_bytes()
    report = capsys.readouterr().out
    assert "Wrote 1 file" in report and changed.name in report and deleted.name not in report


def test_the_readers_notebooks_are_renewed_unless_worked_in(tmp_path, capsys):
    main(["copy", str(tmp_path)])
    worked, old = (tmp_path / chapter.name for chapter in CHAPTERS[:2])
    fresh = old.read_bytes()
    assert b"<details>" in fresh and b"{solution}" not in fresh
    worked.write_bytes(mine := worked.read_bytes().replace(b"...", b"42"))
    old.write_bytes(edition_of(CHAPTERS[1], to_site(""), notice="An earlier release."))
    capsys.readouterr()

    main(["copy", str(tmp_path)])
    assert worked.read_bytes() == mine and old.read_bytes() == fresh
    assert f"left as they are:\n  {worked.name}\n" in capsys.readouterr().out


def test_refusals(tmp_path):
    (file := tmp_path / "file").write_text("mine")
    for arguments, cause in [
        (["copy", file], "not a folder"),
        (["pdf", tmp_path, file], "--overwrite"),
        (["pdf", tmp_path, file, "--overwrite"], "no built book"),
    ]:
        with pytest.raises(SystemExit, match=cause):
            main([str(argument) for argument in arguments])
    assert file.read_text() == "mine"
