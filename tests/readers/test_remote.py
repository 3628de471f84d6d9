"""URLs, against servers on the loopback interface."""

import shutil
import socket
import subprocess
import sys
import threading
from contextlib import ExitStack
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from wsgiref.simple_server import WSGIRequestHandler, make_server

import netCDF4
import numpy as np
import pytest
from conftest import ROOT

import checker
from checker.readers import remote
from checker.readers.remote import catalogs, crawl, web
from checker.support import xmltree
from checker.support.errors import UsageError


class Files(SimpleHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append((self.path, self.headers["Authorization"]))
        if not (answers := self.server.answers.get(self.path)):
            super().do_GET()
            return
        status, headers, body = answers.pop(0)
        self.send_response(status)
        for header in headers.items():
            self.send_header(*header)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


class Quiet(WSGIRequestHandler):
    log_message = Files.log_message


@pytest.fixture
def serve(tmp_path, monkeypatch):
    monkeypatch.setattr(web, "PAUSES", (0, 0))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    started = []

    def serve(app=None):
        if app:
            server = make_server("127.0.0.1", 0, app, handler_class=Quiet)
        else:
            server = ThreadingHTTPServer(("127.0.0.1", 0), partial(Files, directory=tmp_path))
        server.asked, server.answers, server.url = [], {}, f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        started.append(server)
        return server

    yield serve
    for server in started:
        server.shutdown()
        server.server_close()


@pytest.fixture
def good(make, tmp_path):
    return shutil.copy(make("cf"), tmp_path / "good.nc")


def catalog(*paths, links=(), base="/"):
    return (
        '<catalog xmlns:xlink="http://www.w3.org/1999/xlink"><service name="all" serviceType="Compound" base="">'
        f'<service name="dap" serviceType="OPENDAP" base="{base}dodsC/"/>'
        f'<service name="file" serviceType="HTTPServer" base="{base}"/></service>'
        '<dataset name="top"><metadata inherited="true"><serviceName>all</serviceName></metadata>'
        + "".join(f'<dataset name="same" urlPath="{path}"/>' for path in paths)
        + "".join(f'<catalogRef xlink:href="{link}"/>' for link in links)
        + "</dataset></catalog>"
    )


def reason(url):
    report = checker.check(url)
    assert (report.exit_code, report.findings) == (2, ())
    return " ".join(file.reason or "" for file in report.files)


@pytest.mark.parametrize("convention", ["isfs", "libinsitu", "dl4"])
@pytest.mark.parametrize("cut", [None, 200])
def test_a_served_file_gets_the_verdict_on_disk(serve, make, tmp_path, convention, cut):
    made = make(convention)
    (local := tmp_path / made.name).write_bytes(made.read_bytes()[:cut])
    url = f"{serve().url}/{made.name}"
    (there,), (here,) = checker.check(url).files, checker.check(local).files
    assert (there.path, there.status, there.outcomes) == (url, here.status, here.outcomes)
    assert [(each.path, each.message) for each in there.findings] == [(url, each.message) for each in here.findings]


def test_failures_are_named_and_are_no_findings(serve, good, monkeypatch):
    server = serve()
    assert "404 Not Found" in reason(f"{server.url}/none.nc")
    assert "404 Not Found" in reason(f"{server.url}/catalog.html")
    server.answers["/good.nc"] = [(200, {"Content-Length": "9999"}, b"CDF\x01")] * 3 + [(503, {}, b"")]
    assert "broke off" in reason(f"{server.url}/good.nc")
    assert checker.check(f"{server.url}/good.nc").ok
    monkeypatch.setattr(remote, "MOST_BYTES", 10)
    assert "larger than" in reason(f"{server.url}/good.nc")
    monkeypatch.setattr(web, "TIMEOUT", 0.05)
    with socket.socket() as port:
        port.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{port.getsockname()[1]}/a.nc"
        assert "cannot be reached" in reason(url)
        port.listen()
        assert "silent" in reason(url)


def test_credentials_are_sent_and_not_shown(serve, good, tmp_path, cli):
    server = serve()
    (tmp_path / "catalog.xml").write_text(catalog("good.nc", "none.nc", "a.png", links=["none.xml"]))
    url = server.url.replace("//", "//me:hush@")
    result = cli("check", f"{url}/catalog.xml", f"{url}/good.nc?token=hush", "-f", "json")
    assert "good.nc?token=***" in result.stdout
    assert "hush" not in result.stdout + result.stderr
    assert {login for _, login in server.asked} == {"Basic bWU6aHVzaA=="}


def test_a_crawl_survives_loops_and_prefers_files(serve, good, tmp_path):
    server = serve()
    shutil.copy(good, tmp_path / "other.nc")
    (tmp_path / "catalog.xml").write_text(catalog("latest.xml", "a.png", links=["sub.xml"]))
    (tmp_path / "sub.xml").write_text(catalog("good.nc", "other.nc", links=["catalog.xml", "sub.xml#x"]))
    report = checker.check(f"{server.url}/catalog.html")
    assert (report.exit_code, report.skipped) == (0, (f"{server.url}/a.png",))
    assert [path for path, _ in server.asked] == ["/catalog.xml", "/sub.xml", "/good.nc", "/other.nc"]


def test_a_crawl_stays_on_its_server(serve, good, tmp_path):
    server, other = serve(), serve()
    (tmp_path / "catalog.xml").write_text(catalog("moved.nc", links=[f"{other.url}/a.xml", "moved.xml", "b.xml"]))
    (tmp_path / "b.xml").write_text(catalog("good.nc", base=f"{other.url}/"))
    for path in ("/moved.nc", "/moved.xml"):
        server.answers[path] = [(302, {"Location": other.url + path}, b"")]
    assert reason(f"{server.url}/catalog.xml").count("another server") == 4
    assert other.asked == []


@pytest.mark.parametrize("bound", ["MOST_CATALOGS", "MOST_DEPTH", "MOST_DATASETS"])
def test_a_limit_is_reported(serve, tmp_path, monkeypatch, bound):
    for level in range(3):
        (tmp_path / f"{level}.xml").write_text(catalog(f"{level}.nc", links=[f"{level + 1}.xml"]))
    monkeypatch.setattr(crawl, bound, 1)
    assert "stopped at its limit of 1 " in reason(f"{serve().url}/0.xml")


def test_without_siphon(serve, tmp_path, monkeypatch):
    (tmp_path / "catalog.xml").write_text(catalog())
    monkeypatch.setitem(sys.modules, "siphon.catalog", None)
    with pytest.raises(UsageError, match="pip install"):
        checker.check(f"{serve().url}/catalog.xml")


def test_real_catalogs_parse_without_a_request(corpus, monkeypatch):
    for name in ("socket.socket.connect", "socket.getaddrinfo"):
        monkeypatch.setattr(name, lambda *_: pytest.fail("a request was made"))
    paths = sorted((corpus / "thredds/catalogs").glob("*.xml"))
    assert paths
    for path in paths:
        root, url = xmltree.parse(path.read_bytes())[0], "http://127.0.0.1/catalog.xml"
        entries = list(catalogs.entries(root, url))
        assert entries or catalogs.references(root, url), path.name
        assert all(entry.access for entry in entries), path.name


@pytest.fixture
def pydap(tmp_path):
    from pydap.wsgi.app import DapServer

    with netCDF4.Dataset(tmp_path / "a.nc", "w") as root:
        root.Conventions = "CF-1.8"
        root.createDimension("time", None)
        root.createVariable("time", "f8", ("time",)).units = "seconds since 2024-01-01"
        root["time"][:] = [0, 60, 30]
    return DapServer(str(tmp_path))


@pytest.mark.parametrize("suffix", [".html", ".dds", ".das"])
def test_dap_reads_values_and_skips_storage(serve, pydap, tmp_path, suffix):
    (there,) = checker.check(f"{serve(pydap).url}/a.nc{suffix}").files
    assert [each.rule for each in there.findings] == [each.rule for each in checker.check(tmp_path).findings]
    assert "cf/monotonic" in {each.rule for each in there.findings}
    assert {"netcdf/truncated", "cf/data-type"} <= {each.rule for each in there.outcomes if each.state == "skipped"}


def test_pydaps_catalog(serve, pydap):
    assert [file.status for file in checker.check(f"{serve(pydap).url}/catalog.xml").files] == ["failed"]


@pytest.mark.parametrize("part", [".das", ".dods"])
def test_a_broken_dap_answer_gives_no_verdict(serve, pydap, part):
    other = serve()

    def app(environ, respond):
        if not environ["PATH_INFO"].endswith(part):
            return pydap(environ, respond)
        respond("200 OK" if part == ".das" else "302 Found", [("Location", other.url)])
        return [b"Attributes {"]

    assert ("no attributes" if part == ".das" else "another server") in reason(f"{serve(app).url}/a.nc.dds")
    assert other.asked == []


def test_dap_is_found_by_asking_and_its_additions_are_undone(serve):
    from pydap.handlers.lib import BaseHandler
    from pydap.model import BaseType, DatasetType

    served = DatasetType("a", attributes={"NC_GLOBAL": {"title": "t"}, "DODS_EXTRA": {"Unlimited_Dimension": "n"}})
    served["name"] = BaseType("name", np.array("Payerne"))
    served["count"] = BaseType("count", np.array([1, 40000], "u2"), dims=("n",))
    handler = BaseHandler(served)

    def app(environ, respond):
        if environ["PATH_INFO"] != "/a":
            return handler(environ, respond)
        respond("400 Bad Request", [])
        return []

    with ExitStack() as stack:
        dataset = remote.fetch(f"{serve(app).url}/a", stack)
        assert (list(dataset.root.attributes), list(dataset.dimensions)) == (["title"], ["n"])
        assert [dataset.source.read(each).tolist() for each in map(dataset.variables.get, ("name", "count"))] == [
            "Payerne",
            [1, 40000],
        ]


def test_fix_refuses_a_url_and_infer_takes_it(serve, good, cli):
    url = f"{serve().url}/good.nc"
    result = cli("fix", url)
    assert (result.returncode, "not a URL" in result.stderr) == (2, True)
    assert cli("infer", url).stdout == cli("infer", good).stdout != ""


def test_a_local_ncml_file_causes_no_request(serve, good, tmp_path, cli):
    server = serve()
    (tmp_path / "a.ncml").write_text(
        '<netcdf><aggregation type="joinExisting" dimName="time">'
        f'<netcdf location="{server.url}/good.nc"/></aggregation></netcdf>'
    )
    assert (cli("check", "a.ncml", cwd=tmp_path).returncode, server.asked) == (2, [])


@pytest.mark.slow
def test_a_local_run_imports_none_of_this(good):
    code = "import sys, checker; checker.check(sys.argv[1]);"
    code += "print({'checker.readers.remote', 'http.client'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code, good], cwd=ROOT, text=True) == "set()\n"
