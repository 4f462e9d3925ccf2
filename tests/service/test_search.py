from pathlib import Path

from support import slipwatch


def test_an_edited_copy_is_a_new_run_linked_to_its_origin(site, tmp_path):
    first = site.cycle(A=-3, B=-2)
    stored = Path(first["parameter_file"])
    same = site.run("search", stored, "--json").json
    assert (same["run"], same["origin"], same["candidates"]) == (2, 1, first["candidates"])

    edited = tmp_path / "mine.txt"
    edited.write_bytes(stored.read_text().replace("N:C:", "C:C:").encode("cp932"))
    narrower = site.run("search", edited, "--json").json
    assert narrower["origin"] == 1 and len(narrower["candidates"]) < len(first["candidates"])
    assert "C:C: 1.0e-09, 4.0e-09" in Path(narrower["parameter_file"]).read_text()
    assert len(site.mails("run")) == 1
    site.run("search", edited, "--mail")
    assert "Operator's search" in site.mails("run")[-1]["Subject"]


def test_the_file_and_not_the_settings_sets_the_range(site):
    stored = Path(site.cycle(A=-3)["parameter_file"])
    text = stored.read_text().replace("mag_min:5.9", "mag_min:6.4").replace("mag_max:6.1", "mag_max:6.4")
    stored.write_text(text.replace("C:B:", "N:B:"))
    assert {c["magnitude"] for c in site.run("search", stored, "--json").json["candidates"]} == {6.4}


def test_no_candidate_says_what_ruled_them_out(site):
    outcome = site.run("search", site.cycle(A=-3, E=50)["parameter_file"])
    assert outcome.status == 0
    assert (
        "Channels that ruled out most:\n  E ruled out 160 of 160" in outcome.out
        and "Nearest miss: 3" in outcome.out
    )


def test_a_file_with_no_c_line_is_refused(site):
    stored = Path(site.cycle(A=-3)["parameter_file"])
    stored.write_text(stored.read_text().replace("\nC:", "\nN:"))
    outcome = site.run("search", stored)
    assert outcome.status == 2 and "no C line" in outcome.err


def test_the_papers_file_runs_unedited_on_the_tokai_example(reference, tmp_path):
    slipwatch("init", tmp_path, "--example", "tokai")
    outcome = slipwatch("search", reference / "epos-paper/jobpara.txt", "--site", tmp_path, "--json")
    assert (outcome.status, outcome.err, outcome.json["time"]) == (0, "", "2004-08-18T14:33:00+09:00")
    assert outcome.json["exclusions"][0]["channel"] == "石廊崎"


def test_a_removed_run_folder_comes_back_and_a_strangers_is_kept(site):
    site.write("runs/1", "not ours")
    stored = Path(site.cycle(A=-3)["parameter_file"])
    text = stored.read_text()
    stored.parent.rename(site.folder / "moved")
    assert site.run("show", 2).status == 0
    assert (stored.read_text(), (site.folder / "runs/1").read_text()) == (text, "not ours")
