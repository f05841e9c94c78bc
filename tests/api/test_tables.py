"""The atlas, and every witness in it."""

import json

import pytest

import cpcoil
from cpcoil.codes.compact import compact
from cpcoil.constructions.registry import answers
from cpcoil.question import Question, Span

import reference


def test_the_atlas_has_its_witnesses_and_agrees_with_the_reference():
    cells = {(cell.dimension, cell.spread, cell.period): cell for cell in cpcoil.atlas().rows}
    for (d, k, period), cell in cells.items():
        question = Question(dimension=d, spread=k, periods=Span(period, period))
        assert cell.length is None or answers(question, cell.code)
    for question, lengths in reference.rows():
        d, k, period, symmetric = question.values()
        if not symmetric and (lengths or (d, k, period) in cells) and k <= d:
            assert (cells[d, k, period].length or 0) == max(lengths, default=0), question


def test_the_atlas_is_made_again_and_resumed(tmp_path):
    path = tmp_path / "atlas.json"
    cpcoil.atlas(dimension=6, spread=2, rebuild=path, time_limit=60)
    both = cpcoil.atlas(dimension=6, rebuild=path, time_limit=60)
    assert both.summary == cpcoil.atlas(dimension=6).summary
    assert len(json.loads(path.read_text())["rows"]) == len(both.rows)
    path.write_text("notes")
    with pytest.raises(cpcoil.InputError, match="no atlas table"):
        cpcoil.atlas(rebuild=path)


def test_a_rebuild_has_each_proved_cell_checked(tmp_path):
    file = tmp_path / "atlas.json"
    rows = cpcoil.atlas(dimension=5, spread=2, rebuild=file, workers=1).rows
    assert rows
    assert all(row.checked for row in rows)

    document = json.loads(file.read_text())
    document["rows"] = [row for row in document["rows"] if row["period"] == 5]
    document["rows"][0] |= {"checked": False, "code": None}
    file.write_text(json.dumps(document))
    with pytest.raises(cpcoil.SearchError, match=r"checker rejects the atlas at \(5, 2, 5\)"):
        cpcoil.atlas(dimension=5, spread=2, period=5, rebuild=file, workers=1)


def test_a_cell_that_is_proved_for_symmetric_skeletons_gains_its_twisted_coil(tmp_path):
    file, asked = tmp_path / "atlas.json", {"dimension": 10, "spread": 4, "period": 8}
    document = cpcoil.atlas(**asked).to_dict()
    document["rows"][0] |= {"scope": "symmetric", "checked": False}
    document["rows"][0]["code"] = compact(cpcoil.longest(**asked, symmetric=True).code)
    assert document["rows"][0]["code"]["length"] == 24
    file.write_text(json.dumps(document))
    (cell,) = cpcoil.atlas(**asked, rebuild=file, workers=1).rows
    assert (cell.length, cell.scope, cell.checked) == (32, "permuted", True)
