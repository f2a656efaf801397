from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import bp79
from bp79.settings.machine_file import described, machine_from, read_machine
from emulator.catalogue import DISK_KEYS, MACHINE_KEYS, catalogue, drive, hardware


@pytest.fixture
def load(tmp_path):
    def load(text, encoding="utf-8"):
        (tmp_path / "m.toml").write_bytes(text.encode(encoding))
        return read_machine(str(tmp_path / "m.toml"))

    return load


def faults(load, text):
    with pytest.raises(bp79.InputError) as caught:
        load(text)
    return [line.partition("m.toml")[2] for line in str(caught.value).splitlines()]


@pytest.mark.parametrize("name", [*catalogue().machines, *catalogue().disks])
def test_a_printed_entry_reads_back_as_itself(cli, load, name):
    text = cli("machines", name).out
    is_disk = name in catalogue().disks
    expected = replace(hardware(), name="m", disk=drive(name)) if is_disk else hardware(name)
    assert load(text) == expected == machine_from(described(expected), "recorded")
    assert "# [" in text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_change_to_an_entry(load, encoding):
    text = 'base = "370/145"\r\nmemory = "512K"\r\n[disk]\r\nbase = 3330\r\naverage_seek = "60 ms"'
    machine = load(text, encoding)
    assert (machine.speed, machine.memory, machine.disk.cylinders) == (0.469, 524288, 404)
    assert (machine.disk.min_seek, machine.disk.max_seek) == (
        20_000_000,
        110_000_000,
    )  # doubled too


def test_sectors_replace_a_base_s_track_format(load):
    machine = load('base = "370/158"\n[disk]\nsector_size = 512\nsectors_per_track = 22')
    assert (machine.disk.records_per_track(600), machine.disk.track_length) == (11, 0)


def test_a_file_that_states_its_figures_does_not_follow_the_catalogue(load):
    disk = """
        [disk]
        cylinders = 696
        tracks_per_cylinder = 12
        track_length = "8535 B"
        gap = "167 B"
        min_seek = "10 ms"
        average_seek = "25 ms"
        max_seek = "50 ms"
        rotation = "20.2 ms"
        transfer_rate = "885 kB/s"
    """
    for start in 'name = "370/145"', 'base = "370/145"':
        machine = load(f'{start}\nspeed = "330 KIPS"\nmemory = "256K"{disk}')
        assert (machine.speed, machine.compiler) == (0.33, "H")
        assert machine.disk == replace(
            drive("3340"), name=machine.disk.name, tracks_per_turn=1, lead=0
        )
        stated = load(f'{start}\nspeed = "330 KIPS"\nmemory = "256K"{disk}lead = "250 us"')
        assert stated.disk.lead == 250_000
    changed = load('base = "370/145"\n[disk]\nrotation = "10 ms"').disk
    assert (changed.tracks_per_turn, changed.lead) == (2, 440_000)


def test_the_compiler_is_listed_written_and_read(cli, load):
    assert "Compiler" in cli("machines").out
    written = cli("machines", "3033").out
    machine = load(written.replace('compiler = "H"', 'compiler = "g"'))
    assert machine == replace(hardware("3033"), compiler="G")
    assert machine_from(described(machine), "recorded") == machine


@pytest.mark.parametrize("space", "\u00a0\u2003\u2007\u202f\u3000\u200b\ufeff")
def test_any_kind_of_space_is_a_space(load, space):
    text = 'base_=_"370/158_"_\n_memory_= "512_K"_# ours\n[_disk_]\n_gap = 100'
    assert load(text.replace("_", space)) == load(text.replace("_", " "))


def test_full_width_signs_are_read_and_a_name_keeps_its_own(load):
    machine = load('name\u3000＝ "城西\u3000Ｍ"\nbase = "３０３３"\nmemory = "５１２Ｋ"')
    assert (machine.speed, machine.memory) == (hardware("3033").speed, 512 * 1024)
    assert machine.name == "城西 Ｍ"


def test_every_fault_is_reported_at_once(load):
    text = """format_version = 1
base = "370/158"
memroy = "512K"
speed = 2
rotation = "20 ms"
[disk]
avg_seek = "30 ms"
min_seek = "40 ms"
cylinders = -4
memory = "1M"
"""
    assert faults(load, text) == [
        ", line 3: memroy: there is no such key; did you mean memory?",
        """, line 4: speed: '2' is not a speed with its unit, such as "1 MIPS" or "169 KIPS\"""",
        ", line 5: rotation: this belongs under [disk]",
        ", line 7: disk.avg_seek: there is no such key; did you mean average_seek?",
        ", line 9: disk.cylinders: '-4' is not a whole number",
        ", line 10: disk.memory: this belongs above [disk]",
        ", line 8: disk.min_seek: min_seek, average_seek and max_seek must not fall, "
        "but they are 40, 30, 55 ms",
    ]


@pytest.mark.parametrize(
    "disk",
    ["[disk]\ngap = -3", 'disk.base = "3330"\ndisk.gap = -3', "\ndisk = {gap = -3}"],
    ids=["a table", "dotted keys", "an inline table"],
)
def test_a_disk_s_fault_has_its_line_however_the_table_is_written(load, disk):
    assert faults(load, f'base = "3033"\n{disk}') == [
        ", line 3: disk.gap: '-3' is not a size such as 65536, 64K or 1.5M"
    ]


@pytest.mark.parametrize(
    ("text", "causes"),
    [
        ("", ["speed: this is missing", "memory: this is missing", "disk: this is missing"]),
        ("format_version = 2", ["line 1: format_version: this bp79 reads version 1"]),
        ("memory = 512K", ["line 1, column 13"]),
        ("# “ours”\nbase = “3033”", ["line 2: '“' (U+201C left double quotation mark)"]),
        ('ba\u00adse = "3033"', ["line 1: '\\xad' (U+00AD soft hyphen)"]),
        ('base = "3033"\ncompiler = "F"', ["line 2: compiler: 'F' is not a compiler"]),
        ('base = "3033"\n[disk]\ncompiler = "G"', ["line 3: disk.compiler: this belongs above"]),
        ('base = "370-158"', ["did you mean 370/158?"]),
        ('base = "3033"\ndisk = "3331"', ["line 2: disk.base: '3331' is not a disk"]),
        ('base = "3033"\n[disk]\nsector_size = 256', ["sectors_per_track: this is missing"]),
        ('base = "3033"\n[disk]\nsector_size = 256\ngap = 9', ["not both"]),
        ('base = "3033"\n[disk]\ngap = "1M"', ["shorter than the track"]),
    ],
)
def test_faults(load, text, causes):
    assert all(cause in fault for cause, fault in zip(causes, faults(load, text), strict=True))


VALUES = st.sampled_from(
    [
        "1 MIPS",
        "64K",
        "0 ms",
        "30 ms",
        "10 s",
        "1 kB/s",
        "3330",
        "461B",
        "370/158",
        "",
        0,
        1,
        256,
        1.5,
        True,
        [],
        {},
    ]
)
DISKS = st.dictionaries(st.sampled_from([*DISK_KEYS, "base", "name", "x"]), VALUES, max_size=3)


@given(
    st.dictionaries(st.sampled_from([*MACHINE_KEYS, "base", "name"]), VALUES, max_size=1),
    DISKS | VALUES,
)
def test_any_description_gives_a_run_or_a_message(changes, disk):
    try:
        run = bp79.solve("memo", machine={"base": "370/158", "disk": disk} | changes)
    except bp79.InputError as error:
        assert str(error).startswith("machine: ")  # noqa: PT017
    else:
        assert run.objective == 17 or run.status in ("out_of_memory", "out_of_disk")
