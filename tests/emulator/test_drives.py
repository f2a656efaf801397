"""IBM's own tables are the diagnostics."""

import re
from dataclasses import replace

import numpy as np
import pytest

from emulator import units
from emulator.catalogue import catalogue, drive, hardware

# The Hercules emulator's table of blocks to a track, for 512, 1024, 2048 and 4096 bytes.
PER_TRACK = {
    "2311": [6, 3, 1, 0],
    "2314": [11, 6, 3, 1],
    "3330": [20, 11, 6, 3],
    "3340": [12, 7, 3, 2],
    "3350": [27, 15, 8, 4],
}
# IBM's 3330 manual: the longest record of which a track holds 56, 57, ... 96.
LONGEST_3330 = [
    100, 95, 91, 88, 84, 80, 77, 73, 70, 67, 64, 61, 58, 55, 53, 50, 47, 45, 42, 40, 38, 35, 33,
    31, 29, 27, 25, 23, 21, 19, 18, 16, 14, 12, 11, 9, 8, 6, 5, 3, 2,
]  # fmt: skip


@pytest.mark.parametrize("name", PER_TRACK)
def test_records_per_track(name):
    assert [drive(name).records_per_track(n) for n in (512, 1024, 2048, 4096)] == PER_TRACK[name]


def test_every_boundary_of_ibm_s_3330_table():
    per_track = drive("3330").records_per_track
    found = [(per_track(length), per_track(length + 1)) for length in LONGEST_3330]
    assert found == [(count, count - 1) for count in range(56, 97)]


def test_a_2305_track_holds_ibm_s_directory_and_vtoc_counts():
    key_overhead = 91  # what a key adds to the gap on the 2305 model 2
    lengths = (key_overhead + 44 + 96, key_overhead + 8 + 256)
    assert list(map(drive("2305").records_per_track, lengths)) == [34, 26]


def test_a_record_takes_whole_sectors():
    facom = drive("461B")  # ten sectors of 256 bytes
    assert [facom.records_per_track(n) for n in (1, 256, 257, 2560, 2561)] == [10, 10, 5, 1, 0]
    assert facom.transfer_time(257) == round(512 / 131_000 * 1e9)


@pytest.mark.parametrize("average", [12, 25, 30, 50])
def test_the_seek_curve_rises_and_has_the_stated_average(average):
    disk = replace(drive("3330"), average_seek=average * 10**6)
    times, n = disk.seek_times(), disk.cylinders
    assert (times[0], times[1]) == (0, disk.min_seek)
    assert (np.diff(times) >= 0).all()
    mean = np.average(times[1:], weights=n - np.arange(1, n))  # n - d pairs lie d apart
    assert mean == pytest.approx(disk.average_seek, rel=0.02)


def test_system_370_speeds_follow_ibm_s_factors():
    factors = {"370/145": 1750, "370/155": 1000, "370/158": 820, "370/165": 336, "370/168": 278}
    for name, factor in (factors | {"3031": 654, "3032": 252, "3033": 160}).items():
        assert hardware(name).speed == pytest.approx(820 / factor, abs=0.0005)
    assert hardware("370/145").speed < hardware("370/148").speed < hardware("370/155").speed


@pytest.mark.parametrize("name", catalogue().disks)
def test_full_tracks_take_most_of_a_turn(name):
    disk = drive(name)
    share = disk.tracks_per_turn * disk.transfer_time(disk.track_bytes) / disk.rotation
    assert 0.75 < share <= 1


@pytest.mark.parametrize("name", [name for name in catalogue().disks if drive(name).gap])
def test_the_lead_is_the_gap_and_on_later_drives_the_sector(name):
    disk, sector = drive(name), 0 if name in ("2311", "2314") else 0.25
    assert disk.lead / 1e6 == round(disk.gap / disk.transfer_rate * 1000 + sector, 2)


def test_a_3340_s_odd_tracks_pass_in_the_second_half_of_a_turn():
    # Five records of 1540 B, each with its gap of 167, fill the 8535 B that pass in 10.1 ms.
    tracks, records = np.array([0, 0, 1, 1, 2]), np.array([0, 1, 0, 4, 0])
    starts = drive("3340").record_starts(1540, tracks, records)
    assert (starts / 1e6).tolist() == [0, 2.02, 10.1, 18.18, 0]


def test_the_catalogue_gives_a_basis_for_every_figure():
    whole = catalogue()
    assert {"360/50", "370/158", "3033"} < whole.machines.keys()
    assert {"2314", "3330", "3340", "3350", "2305"} < whole.disks.keys()
    assert (hardware().name, hardware().disk.name, hardware().memory) == ("370/158", "3330", 2**20)
    for entry in [*whole.machines.values(), *whole.disks.values()]:
        for figure in entry.figures.values():
            cited = set(re.findall(r"\[(.+?)]", figure.note))
            assert figure.basis in ("sourced", "derived", "assumed")
            assert cited <= whole.sources.keys()
            assert bool(cited) == (figure.basis != "assumed")


def test_units():
    assert list(map(units.parse_size, ["65536", "64k", "1.5M", "2 KiB"])) == [
        65536,
        65536,
        1572864,
        2048,
    ]
    assert list(map(units.parse_duration, ["90", "30min", "8 h"])) == [90, 1800, 28800]
    assert units.parse_rotation("3600 rpm") == 16_666_667
    assert (units.human_size(349_184), units.human_time(11_520)) == ("341 K", "3.2 h")
    assert (units.enough(7940), units.enough(20 * 1024 + 1)) == ("7940", "21K")
    for text in "", "-1", "64Q", "1e3", "nan":
        with pytest.raises(ValueError, match="is not a size"):
            units.parse_size(text)
