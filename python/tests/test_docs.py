import doctest

import pytest

import orbitone


def test_the_examples_of_the_manual_run():
    results = doctest.testfile(
        "docs/python.md", module_relative=False, optionflags=doctest.ELLIPSIS, encoding="utf-8"
    )
    assert (results.failed, results.attempted > 20) == (0, True)


@pytest.mark.parametrize("name", orbitone.__all__)
def test_each_docstring_is_there_and_its_examples_run(name):
    text = getattr(orbitone, name).__doc__
    examples = doctest.DocTestParser().get_doctest(text, dict(vars(orbitone)), name, None, 0)
    assert len(text) > 20
    assert doctest.DocTestRunner().run(examples).failed == 0
