"""Opens reports with other people's software: Chromium for HTML, and bcf-client for BCF."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from bcf.bcfxml import load
from playwright.sync_api import expect, sync_playwright

ROOT = Path(__file__).resolve().parents[2]
MVDC = os.environ.get("MVDC", ROOT / "target/debug/mvdc")
HOUSE = (ROOT / "examples/house.ifc").read_text()


def report(folder, model, name, *flags):
    (folder / "model.ifc").write_text(model)
    assert (
        subprocess.run([MVDC, "check", "model.ifc", "--output", name, *flags], cwd=folder, check=False).returncode == 1
    )
    return folder / name


def with_faulty_walls(count):
    walls = "".join(f"#{100 + n}=IFCWALL('{n:022}',$,'Wall {n}',$,$,$,#21,$,$);\n" for n in range(count))
    return HOUSE.replace("#20=", walls + "#20=")


@pytest.fixture
def page():
    flags = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=flags)
        page = browser.new_context(offline=True).new_page()
        faults = []
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda request: request.url.startswith("file:") or faults.append(request.url))
        yield page
        assert faults == []


def test_filters_and_search(page, tmp_path):
    page.goto(report(tmp_path, HOUSE, "report.html", "--all").as_uri())
    results = page.locator("#results > li")
    expect(page.locator("#totals")).to_have_text("2 errors, 0 warnings")
    expect(page.locator("#checks .bar")).to_have_count(page.locator("#checks tr").count())

    page.select_option("#verdict", "fail")
    expect(results).to_have_count(2)
    expect(results.first).to_contain_text("Representation.Representations[1].Items[0]")
    expect(results.first).to_contain_text("#23=IFCEXTRUDEDAREASOLID(#18,#4,#7,2.8);")
    page.select_option("#level", "warning")
    expect(results).to_have_count(0)

    page.reload()
    page.select_option("#entity", "IfcRoof")
    expect(results).to_have_count(4)
    page.select_option("#entity", "")
    for words in ["roof", "0jf0rYHfX3RAB3bSIRjmmy"]:
        page.fill("#search", words)
        expect(results).to_have_count(4)


def test_the_failing_rule_is_marked(page, tmp_path):
    model = HOUSE.replace("(0.,2.,4.5)", "(0.,2.)")
    page.goto(report(tmp_path, model, "report.html").as_uri())
    page.select_option("#check", "Body Brep Geometry")
    expect(page.locator("#diagrams .failing text").first).to_have_text("Items")
    page.select_option("#check", "")
    page.locator("#results > li", has_text="Declared Tessellation").get_by_text("Show rule").click()
    expect(page.locator("#diagrams .failing")).to_have_text("CoordList")


def test_text_from_a_model_stays_text(page, tmp_path):
    name = "</script><img src=x onerror=alert(1)><!--"
    page.goto(report(tmp_path, HOUSE.replace("South wall", name), "report.html").as_uri())
    expect(page.locator("#results > li").first).to_contain_text(name)
    expect(page.locator("img")).to_have_count(0)


@pytest.mark.parametrize(("walls", "notice"), [(100_000, ""), (200_009, "This page leaves out 10 results")])
def test_many_failures_are_shown_a_page_at_a_time(page, tmp_path, walls, notice):
    page.goto(report(tmp_path, with_faulty_walls(walls), "report.html", "--check", "Body Brep Geometry").as_uri())
    expect(page.locator("#results > li")).to_have_count(100)
    assert notice in page.inner_text("#notices") and bool(notice) == bool(page.inner_text("#notices"))
    page.click("#more")
    expect(page.locator("#results > li")).to_have_count(200)
    page.fill("#search", "wall 99999")
    expect(page.locator("#count")).to_have_text("1 result")


def test_a_bcf_client_loads_the_topics_and_their_selections(tmp_path):
    with load(report(tmp_path, with_faulty_walls(2), "report.bcf")) as project:
        assert project.version.version_id == "2.1"
        selections = {
            handler.topic.title.split(":")[0]: [
                component.ifc_guid
                for viewpoint in handler.viewpoints.values()
                for component in viewpoint.visualization_info.components.selection.component
            ]
            for handler in project.topics.values()
        }
    assert selections["Body Brep Geometry"] == ["0" * 22, "0" * 21 + "1", "1hOSvn6df7F8_7GcBWlR72"]
    assert len(selections) == 2
