import io
import shutil
from dataclasses import replace

import netCDF4
import pytest
from conftest import ROOT

from checker import reports
from checker.engine import RunState, Settings, check_file
from checker.model.findings import Finding, Report

FIXTURES = ROOT / "fixtures"
FLAWED = next((FIXTURES / "isfs/flawed").glob("*.nc"))
QUIET = ["background-networking", "component-update", "sync", "quic"]


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium")):
        pytest.skip("chromium is not installed")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        flags = [*(f"--disable-{name}" for name in QUIET), "--no-first-run"]
        yield playwright.chromium.launch(executable_path=chromium, args=flags)


@pytest.fixture
def view(browser, cli, tmp_path):
    """Open the report on some paths. The page may raise no error and make no request."""
    page, path, trouble = browser.new_page(), tmp_path / "report.html", []
    page.on("pageerror", lambda error: trouble.append(error))
    page.on("console", lambda message: trouble.append(message.text))
    page.on("request", lambda request: request.url == path.as_uri() or trouble.append(request.url))

    def view(*paths):
        path.write_text(cli("check", "-f", "html", *paths).stdout)
        page.goto(path.as_uri())
        page.wait_for_selector("#file-list li")
        return page

    yield view
    page.close()
    assert not trouble


def test_filters_and_keyboard(view):
    page = view(FLAWED)
    shown = page.locator("summary code").all_inner_texts
    assert page.inner_text("h1").startswith("Failed")
    page.select_option("#severity", "error")
    assert shown() == ["isfs/time-step"]
    page.keyboard.press("Escape")
    page.keyboard.press("/")
    page.keyboard.type("p_2m")
    assert shown() == ["isfs/units-misread"]
    page.locator("#overview a", has_text="netcdf/sentinel").press("Enter")
    assert shown() == ["netcdf/sentinel"]
    assert page.locator(".trace canvas").count() == 1
    page.fill("#file", "another")
    assert shown() == []


def test_narrow_screen_with_tables(view):
    page = view(FIXTURES / "hf001/flawed")
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.locator(".coverage canvas").count() == 1
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_markup_stays_text(view, tmp_path):
    path = shutil.copy(FLAWED, tmp_path / "<img src=x>$word.nc")
    with netCDF4.Dataset(path, "a") as dataset:
        dataset["T_2m"].units = "</script><img src=x>"
    page = view(path)
    page.fill("#variable", "T_2m")
    assert page.locator("img").count() == 0
    assert "<img src=x>$word.nc" in page.inner_text("header")
    assert "</script><img src=x>" in page.inner_text("#groups")


def test_sun_chart(view, corpus):
    page = view(corpus / "libinsitu/v171_SURFRAD-SLV_lonsign_qc.nc")
    page.select_option("#rule", page.locator("#overview a", has_text="sun").first.inner_text())
    assert page.locator(".sun canvas").count() == 1


def test_plots_show_the_fault_and_only_on_request(tmp_path):
    path = shutil.copy(FLAWED, tmp_path)
    with netCDF4.Dataset(path, "a") as dataset:
        dataset["P_2m"][20] = 5000
    assert check_file(path, Settings()).plots is None
    plots = check_file(path, Settings(plots=True)).plots
    trace = next(picture for (_, variable, _), picture in plots.pictures if variable == "P_2m")
    assert trace.outside == (trace.first,)
    assert trace.high[trace.first] == 5000 > trace.limits[1]
    assert plots.availability.shares[:288] == "9" * 100 + "0" + "9" * 187


@pytest.mark.slow
def test_a_thousand_files_stay_small():
    one, files, stream = check_file(str(FLAWED), Settings(plots=True), state=RunState(files=1000)), [], io.StringIO()
    for number in range(1000):
        path = f"{number}.nc"
        more = (Finding(path, f"site/rule-{at}", "warning", f"{number * at} values are odd") for at in range(70))
        files.append(replace(one, path=path, findings=(*(replace(each, path=path) for each in one.findings), *more)))
    reports.writer("html")(Report(tuple(files)), stream, reports.Style())
    assert len(stream.getvalue()) < 10e6
