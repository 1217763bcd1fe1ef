"""On generated plans and edits, `run` judges what `diff` claims."""

from collections import Counter
from decimal import Decimal
from random import Random

import pytest

import generated
from generated import YEAR
from planengine import InputError, diff, exits, ledger, load_inputs, run
from planengine.differences.diff import all_verdicts
from planengine.inputs.writing import input_files

BOARDS = 8


def edited_pair(random):
    tree = generated.plan_tree(random)
    plan = generated.compiled(tree)
    while True:
        try:
            return plan, generated.compiled(generated.edit(random, tree))
        except InputError:
            continue


def figures_of(plan, inputs, year, topic):
    """By member and name: what the commands give for one kind of verdict."""
    if topic == "leaving":
        return {
            (each.id, name): (pay.amount, pay.status, pay.due)
            for each in exits(plan, inputs).members
            for name, pay in each.components.items()
        }
    if topic == "timing":
        return {
            (each.id, name): payments_in(history)
            for each in ledger(plan, inputs, year).members
            for name, history in each.components.items()
        }
    return {
        (each.id, name): pay.cut if topic == "maximum" else pay.amount + pay.cut
        for each in run(plan, inputs, year).members
        for name, pay in each.components.items()
        if pay.amount is not None and pay.cut is not None
    }


def payments_in(history):
    paid = Counter()
    for entry in history.entries:
        if entry.kind in ("payout", "advance", "repayment") and entry.amount:
            paid[entry.year] += entry.amount
    return paid


def boards(random, plans):
    for _ in range(BOARDS):
        members = [generated.member(random, id_) for id_ in ("first", "second", "third")]
        for each in members:
            each.setdefault("years", {}).setdefault(YEAR, {}).update(generated.decisions(random))
        kpis = generated.figures(random)
        try:
            yield [generated.loaded(plan, members, kpis) for plan in plans]
        except InputError:
            continue


def both(plans, inputs, topic):
    try:
        old, new = (figures_of(*each, YEAR, topic) for each in zip(plans, inputs, strict=True))
    except InputError:
        return {}
    return {key: (old[key], new[key]) for key in old if key in new}


@pytest.fixture(scope="module", params=generated.seeds(8, rare=[35, 85, 171]))
def compared(request):
    random = Random(request.param)
    plans = edited_pair(random)
    return random, plans, diff(*plans)


def test_what_is_called_the_same_is_the_same_for_random_members(compared):
    random, plans, result = compared
    components = result.components
    is_all_same = all(each.pay == "same" for each in components.values())
    is_cut_alike = is_all_same and (not result.maximum or result.maximum.pay == "same")
    is_on_time = all(each.timing and each.timing.pay == "same" for each in components.values())
    claims = {
        "component": [name for name, each in components.items() if each.pay == "same"],
        "leaving": [name for name, each in result.exit_payments.items() if each.pay == "same"],
        "maximum": list(components) if is_cut_alike else [],
        "timing": list(components) if is_cut_alike and is_on_time else [],
    }
    # What does not differ in the files, and is proved alike, is spared the slow ledger.
    if is_on_time and all(x.proved and x.timing.proved for x in components.values()):
        claims["timing"] = []
    judged = 0
    for inputs in boards(random, plans):
        for topic, names in claims.items():
            for (member, name), (old, new) in both(plans, inputs, topic).items() if names else ():
                judged += name in names
                assert name not in names or old == new, (topic, name, member, result.changes)
    assert judged or any(each.group == "pay" for each in result.changes)


def repeated(folder, plan, files, topic, name, example):
    """The example's figure, from its files."""
    folder.mkdir()
    for file, content in input_files(plan, files).items():
        (folder / file).write_bytes(content)
    inputs = load_inputs(plan, folder / "contracts.yaml", folder / "kpis.yaml")
    member, last_word = example.members[0]["id"], example.figure.rpartition(" ")[2]
    if topic == "timing":
        entries = ledger(plan, inputs, example.year).members[0].components[name].entries
        paid = (x for x in entries if x.kind in ("payout", "advance", "repayment"))
        return sum(x.amount for x in paid if last_word in (str(x.year), str(x.date)))
    if topic == "leaving":
        amount, status, due = figures_of(plan, inputs, example.year, topic)[member, name]
        if example.figure.startswith("the part due"):
            return sum(each.amount for each in due if each.due == last_word)
        return Decimal(0) if example.figure and status == "ceiling" else amount
    result = run(plan, inputs, example.year)
    pay = result.members[0]
    if topic == "component":
        return pay.components[name].amount + (pay.components[name].cut or 0)
    checks = [result.maximum or pay.maximum, *pay.caps.values()]
    if example.figure == "the limit":
        return checks[0].limit
    if example.figure == "what stays above the limit":
        return max(each.excess for each in checks)
    return pay.components[last_word].cut


def test_every_example_repeats_from_its_files(compared, tmp_path):
    _, plans, result = compared
    for number, (topic, name, found) in enumerate(all_verdicts(result)):
        assert bool(found.example) == (found.pay == "changed")
        if example := found.example:
            names = found.renamed_from or name, name
            figures = [
                repeated(
                    tmp_path / f"{number}-{n}",
                    plans[n],
                    example._files[n],
                    topic,
                    names[n],
                    example,
                )
                for n in (0, 1)
            ]
            assert figures == [example.old, example.new], (topic, name, example)
            assert example.old != example.new
            markets = [each.prices.quotes for each in example._files if each.prices]
            assert all(each == markets[0] for each in markets)
