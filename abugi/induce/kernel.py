"""Forward-backward over the lattice of a word's substrings."""

import numpy as np
from numba import njit

WIDTH = 16


@njit(cache=True, nogil=True)
def sweep(letters, starts, first, last, barred, unigram, keys, counts, moves, slots, shares, weights, learn, out):
    mask = len(keys) - 1
    edge = np.zeros((101, 101, 3))
    key_of = np.zeros((101, 101), np.uint64)
    enter = np.zeros((101, 3))
    ahead = np.zeros((101, 3))
    behind = np.zeros((101, 3))
    leave = np.zeros((101, 3))
    prior = np.zeros((3, 101))
    for role in range(3):
        mean = 3.0 if role == 1 else 0.5
        prior[role, 1] = np.exp(-mean)
        for size in range(2, 101):
            prior[role, size] = max(prior[role, size - 1] * mean / (size - 1), 1e-40)
    step = np.zeros((4, 4))
    for w in range(first, last):
        at, n = starts[w], starts[w + 1] - starts[w]
        if learn:
            for k in range(WIDTH):
                counts[slots[w, k] // 3, slots[w, k] % 3] -= shares[w, k]
                shares[w, k] = 0
        for a in range(4):
            for b in range(4):
                step[a, b] = (moves[a, b] + 10) / (moves[a].sum() + 40)
        step[3, 2] = step[3, 3] = step[0, 2] = step[0, 3] = 0
        step[1, 1] *= 0.1
        step[2, 1] *= 0.01
        step[1, 0] = step[2, 0] = 0
        for i in range(n):
            key, base = np.uint64(1), 1.0
            for j in range(i + 1, n + 1):
                key = (key + np.uint64(letters[at + j - 1])) * np.uint64(0x9E3779B97F4A7C15)
                key ^= key >> np.uint64(29)
                key_of[i, j] = key
                base *= max(unigram[at + j - 1], 0.002)
                slot = np.int64(key >> np.uint64(32)) & mask
                while keys[slot] != 0 and keys[slot] != key:
                    slot = (slot + 1) & mask
                for role in range(3):
                    alpha, d = (5000.0, 2.0) if role == 1 else (300.0, 30.0)
                    c = max(counts[slot, role], 0.0)
                    p = (c * c / (c + d) + alpha * base * prior[role, j - i]) / (moves[role].sum() + alpha)
                    if role == 1 and j - i < 3 and j - i < n:
                        p *= 1e-4
                    if i and barred[at + i]:
                        p = 0.0
                    edge[i, j, role] = p ** weights[0]
        enter[0] = step[3, :3]
        for j in range(1, n + 1):
            for role in range(3):
                ahead[j, role] = 0
                for i in range(j):
                    ahead[j, role] += enter[i, role] * edge[i, j, role]
            for role in range(3):
                enter[j, role] = ahead[j, 0] * step[0, role] + ahead[j, 1] * step[1, role] + ahead[j, 2] * step[2, role]
        leave[n] = step[:3, 3]
        for i in range(n - 1, -1, -1):
            for role in range(3):
                behind[i, role] = 0
                for j in range(i + 1, n + 1):
                    behind[i, role] += edge[i, j, role] * leave[j, role]
            for role in range(3):
                leave[i, role] = behind[i, 0] * step[role, 0] + behind[i, 1] * step[role, 1] + behind[i, 2] * step[role, 2]
        total = (enter[0] * behind[0]).sum() + 1e-300
        for i in range(n):
            mass = enter[i] * behind[i]
            out[2 * at + i] = round(255 * min(1.0, mass.sum() / total) ** 0.75) if i else 0
            out[2 * at + n + i] = np.argmax(mass)
        if learn:
            k = 0
            moves *= 1 - 0.5 / last
            for a in range(3):
                moves[3, a] += 0.5 * enter[0, a] * behind[0, a] / total
                moves[a, 3] += 0.5 * ahead[n, a] * step[a, 3] / total
                for i in range(1, n):
                    for b in range(3):
                        moves[a, b] += 0.5 * ahead[i, a] * step[a, b] * behind[i, b] / total
            for i in range(n):
                for j in range(i + 1, n + 1):
                    for role in range(3):
                        share = enter[i, role] * edge[i, j, role] * leave[j, role] / total
                        if share > 0.01 and k < WIDTH:
                            key = key_of[i, j]
                            slot = np.int64(key >> np.uint64(32)) & mask
                            while keys[slot] != 0 and keys[slot] != key:
                                slot = (slot + 1) & mask
                            keys[slot] = key
                            slots[w, k], shares[w, k] = slot * 3 + role, share
                            counts[slot, role] += share
                            k += 1
