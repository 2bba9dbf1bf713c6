"""Work that an earlier release left in the browser is still there, with its history."""

import json

from playwright.sync_api import expect

from tests.page.using import field, press
from tests.release.record import SECOND


def test_the_drafts_of_the_second_release(page):
    drafts = json.loads((SECOND.folder / "drafts.json").read_text(encoding="utf-8"))
    for key, draft in drafts.items():
        page.evaluate("([key, text]) => localStorage.setItem(key, text)", [key, json.dumps(draft)])

    page.evaluate("location.hash = 'check/05ce565e'")
    expect(field(page, "Velocity polygon bc")).to_have_value("48")
    marks = page.locator(".report:not([aria-busy]) tbody td:last-child")
    expect(marks).to_have_text(["right", "WRONG", "right"])
    press(page, "Undo")
    expect(marks).to_have_text(["right", "WRONG"])

    page.evaluate("location.hash = 'sketch/b75a024c'")
    board = page.get_by_role("application", name="Drawing board")
    for point in "ABCD":
        expect(board.locator(f'[data-point="{point}"] .firm')).to_be_visible()
