from planengine import load_inputs, load_plan, run, validate
from planengine.starters.starter import starter_files
from support import amounts


def test_the_starter_runs_and_validates_and_has_its_schema_at_hand(tmp_path):
    for name, content in starter_files().items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(content)
    plan = load_plan(tmp_path / "plan.yaml")
    inputs = load_inputs(plan, tmp_path / "contracts.yaml", tmp_path / "kpis.yaml")
    assert amounts(run(plan, inputs, 2025).members[0])["sti"] == "375000.00"
    assert validate(plan, inputs, 2025).passed
    for file in tmp_path.glob("*.yaml"):
        assert (
            tmp_path / file.read_text("utf-8").splitlines()[0].partition("$schema=")[2]
        ).is_file()
