import pytest

from serving import OWN_FILES, workbench, write_first_plan


@pytest.fixture
def folder(tmp_path):
    write_first_plan(tmp_path)
    return tmp_path


@pytest.fixture
def user(browser, folder):
    with workbench(browser, folder, *OWN_FILES) as user:
        yield user
