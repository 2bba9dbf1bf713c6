"""One test cannot spoil a shared solution for the next."""

from tests.sharing import SharedSolutions


def test_a_solution_is_worked_once():
    shared = SharedSolutions()
    first = shared.lend("four-bar")
    assert shared.take_back() == []
    assert shared.lend("four-bar") is first


def test_a_changed_solution_is_named_and_worked_again():
    shared = SharedSolutions()
    shared.lend("four-bar").points["C"].velocity[0] = 99
    shared.lend("belt-open")
    assert shared.take_back() == ["four-bar"]
    assert shared.lend("four-bar").points["C"].velocity[0] != 99
