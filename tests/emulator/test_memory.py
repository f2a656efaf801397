import pytest

from emulator.arrays import Vector
from emulator.memory import Memory, OutOfMemory
from emulator.word import Word


def test_each_array_keeps_the_room_of_its_longest():
    memory = Memory(130)
    memory.allocate("a", 60)
    memory.allocate("b", 40)
    memory.free("a")
    memory.allocate("b", 70)
    assert (memory.used, memory.peak, memory.peak_map) == (70, 130, {"a": 60, "b": 70})
    with pytest.raises(OutOfMemory) as caught:
        memory.allocate("c", 1)
    assert (caught.value.name, caught.value.need, memory.peak) == ("c", 131, 130)


def test_an_overlay_takes_the_room_of_its_larger_side():
    memory = Memory(1000)
    memory.overlay(["tableau"], ["H", "Q"])
    memory.allocate("root", 7)
    memory.allocate("tableau", 100)
    memory.free("tableau")
    memory.allocate("H", 30)
    memory.allocate("Q", 70)
    assert memory.peak == 7 + 100
    memory.allocate("Q", 71)
    assert (memory.peak, memory.peak_map) == (7 + 101, {"root": 7, "H": 30, "Q": 71})
    memory.free("H", "Q")
    memory.allocate("tableau", 102)
    assert (memory.peak, memory.peak_map) == (7 + 102, {"root": 7, "tableau": 102})


def test_a_vector_uses_what_it_occupies():
    memory = Memory(1000)
    vector = Vector("Q", memory, Word(2))
    for value in range(40):
        vector.append(value)
    vector.cut(1, 38)
    assert (vector.values.tolist(), memory.used, memory.peak) == ([0, 38, 39], 6, 80)
