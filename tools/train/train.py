#!/usr/bin/python3
"""Trains one of notebar's networks on what paint-samples wrote. Needs Debian's python3-torch.

WEIGHTS is written at the end, and WEIGHTS.checkpoint lets a run that was stopped go on.
"""
import argparse
import time
from pathlib import Path
from typing import Optional

import numpy as np
import torch

from lessons import LESSONS, Lesson
from optimiser import Optimiser
from samples import Samples
from weights import load, save

PEAK_RATE = 5e-3
# Of that, when a network goes on from weights that it has.
FURTHER_SHARE = 0.4
STEPS_A_REPORT = 250
STEPS_A_VALIDATION = 2000


def rate_at(progress: float) -> float:
    """Up quickly, then down in a straight line."""
    return PEAK_RATE * min(progress / 0.02, 1.01 - progress)


def validate(lesson: Lesson) -> str:
    """The parts of the loss on the samples that are held out."""
    random = np.random.default_rng(2)
    batches = (lesson.batch(indices, random)
               for indices in np.array_split(np.arange(lesson.held_out), lesson.held_out // lesson.batch_size))
    lesson.network.eval()
    with torch.no_grad(), torch.random.fork_rng():
        marks = [lesson.marks(lesson.network(batch.image), batch)[0] for batch in batches]
    lesson.network.train()
    return " ".join(f"{name} {np.mean([parts[name].item() for parts in marks]):.4f}" for name in marks[0])


def large_batch(lesson: Lesson) -> torch.Tensor:
    indices = lesson.held_out + np.arange(16 * lesson.batch_size)
    return torch.cat([lesson.batch(part, np.random.default_rng(part[0])).image for part in np.split(indices, 16)])


def train(lesson: Lesson, steps: int, weights: Path, bfloat16: bool, start: Optional[Path]) -> None:
    network = lesson.network
    if start:
        load(network, start, large_batch(lesson))
    optimiser = Optimiser(network, torch.bfloat16 if bfloat16 else torch.float32)
    random = np.random.default_rng(1)
    # Most samples are soon easy. Those that did badly when last seen are drawn up to five times as often.
    hardness = np.full(len(lesson.samples), 2.0)
    done = 0
    checkpoint = Path(f"{weights}.checkpoint")
    if checkpoint.exists():
        done, values, adam, optimiser.momenta, random, hardness, torch_random = torch.load(checkpoint)
        network.load_state_dict(values)
        optimiser.adam.load_state_dict(adam)
        torch.set_rng_state(torch_random)
    recent = []
    for step in range(done + 1, steps + 1):
        drawn = random.integers(lesson.held_out, len(hardness), 20 * lesson.batch_size)
        indices = random.choice(drawn, lesson.batch_size, False, hardness[drawn] / hardness[drawn].sum())
        batch = lesson.batch(indices, random)
        with torch.autocast("cpu", enabled=bfloat16):
            maps = network(batch.image)
        parts, faults = lesson.marks(maps.float(), batch)
        relative = (faults / faults.mean()).detach().numpy()
        hardness[indices] = (hardness[indices] + np.clip(relative, 0.4, 2)) / 2
        network.zero_grad(set_to_none=True)
        torch.stack(list(parts.values())).sum().backward()
        optimiser.step(rate_at(step / steps) * (FURTHER_SHARE if start else 1))
        recent.append([part.item() for part in parts.values()])
        if step % STEPS_A_REPORT == 0 or step == steps:
            means = (f"{name} {value:.4f}" for name, value in zip(parts, np.mean(recent, 0)))
            print(f"{weights.stem} step {step}, {time.process_time():.0f} s:", *means, flush=True)
            recent = []
            if step % STEPS_A_VALIDATION == 0 or step in (STEPS_A_REPORT, steps):
                print(f"{weights.stem} held out:", validate(lesson), flush=True)
            torch.save((step, network.state_dict(), optimiser.adam.state_dict(), optimiser.momenta, random, hardness,
                        torch.get_rng_state()), f"{checkpoint}.new")
            Path(f"{checkpoint}.new").replace(checkpoint)
    save(network, weights, large_batch(lesson))
    checkpoint.unlink()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("network", choices=LESSONS)
    parser.add_argument("samples", type=Path)
    parser.add_argument("weights", type=Path)
    parser.add_argument("steps", type=int)
    parser.add_argument("--start", type=Path, help="weights to go on from, in place of random ones")
    parser.add_argument("--bfloat16", action="store_true", help="faster on processors that have it")
    options = parser.parse_args()
    torch.manual_seed(1)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    lesson = LESSONS[options.network](Samples(options.samples))
    train(lesson, options.steps, options.weights, options.bfloat16, options.start)


if __name__ == "__main__":
    main()
