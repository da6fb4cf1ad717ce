import numpy as np

from convert.learning.counting.statistics import Counts, key


def test_a_key_tells_columns_and_their_order_apart():
    keys = key(np.array([1, 2, 1, 0]), np.array([2, 1, 2, 3]))
    assert keys[0] == keys[2]
    assert len(set(keys)) == 3


def test_counts_of_labels_for_seen_and_unseen_keys():
    counts = Counts(key(np.array([7, 7, 7, 8])), np.array([0, 2, 2, 1]), width=3)
    assert counts.table(key(np.array([8, 9, 7, 8]))).tolist() == [[0, 1, 0], [0, 0, 0], [1, 0, 2], [0, 1, 0]]
