#!/usr/bin/python3
"""Trains the magnet network on painted boards: train.py SAMPLES WEIGHTS [--steps N]

SAMPLES comes from paint-samples. WEIGHTS is what src/photo/detect/network.cpp reads: for each layer its kernel, ordered
(row, column, input, output), then its bias, all as little-endian half floats. Needs Debian's python3-torch.
"""
import argparse

import numpy as np
import torch
from torch import nn
from torch.nn import functional as F

SIDE, CROP, STRIDE, BATCH = 144, 104, 8, 32
# Blue, green, red and writing planes; then x, y, diameter, colour, shape of each piece (diameter 0: none).
SAMPLE = np.dtype([("planes", "u1", (4, SIDE, SIDE)), ("pieces", "<f4", (64, 5))])
# Outputs and stride of each 3x3 layer. These, the outputs and the input's scaling match src/photo/detect/network.cpp.
LAYERS = [(16, 2), (16, 1), (32, 2), (32, 1), (96, 2), (96, 1), (96, 1), (64, 1)]
MAGNET, WRITING, OFFSET, SIZE, COLOR, SHAPE, OUTPUTS = 0, 1, slice(2, 4), 4, slice(5, 14), slice(14, 19), 32
DARK_OFFSET, INPUT_GAIN = 16, 2
# In pixels from a magnet's centre: outputs within the first must see it, those beyond the second must not.
NEAR, FAR = 7, 10
HARDEST = 4.0


def network():
    layers, inputs = [], 3
    for outputs, stride in LAYERS:
        layers += [nn.Conv2d(inputs, outputs, 3, stride, 1, bias=False), nn.BatchNorm2d(outputs), nn.ReLU(True)]
        inputs = outputs
    return nn.Sequential(*layers, nn.Conv2d(inputs, OUTPUTS, 1)).to(memory_format=torch.channels_last)


def batch(samples, indices, random):
    """Random crops in any of the eight turns and mirrorings, and their pieces."""
    crops, lists = [], []
    for index in indices:
        x, y = random.integers(0, SIDE - CROP + 1, 2)
        crop = samples[index]["planes"][:, y:y + CROP, x:x + CROP]
        pieces = samples[index]["pieces"] - np.float32([x, y, 0, 0, 0])
        if random.random() < 0.5:
            crop, pieces[:, 0] = crop[:, :, ::-1], CROP - pieces[:, 0]
        if random.random() < 0.5:
            crop, pieces[:, 1] = crop[:, ::-1], CROP - pieces[:, 1]
        if random.random() < 0.5:
            crop, pieces = crop.transpose(0, 2, 1), pieces[:, [1, 0, 2, 3, 4]]
        crops.append(crop)
        lists.append(pieces)
    planes = torch.from_numpy(np.stack(crops)).float()
    image = planes[:, :3] * (1 + 0.025 * torch.randn(len(crops), 3, 1, 1))
    typical = image[:, :, ::4, ::4].mean(1).flatten(1).median(1).values.view(-1, 1, 1, 1)
    # A crop's median is not quite its whole board's.
    typical = typical * torch.exp(0.08 * torch.randn_like(typical))
    image = INPUT_GAIN * torch.log((image + DARK_OFFSET) / (typical + DARK_OFFSET))
    return image.contiguous(memory_format=torch.channels_last), planes[:, 3:] / 255, torch.from_numpy(np.stack(lists))


def losses(output, writing, pieces):
    """The parts of the loss, and how badly each crop's magnets were told."""
    count, side = len(output), output.shape[-1]
    output = output.float().flatten(2).transpose(1, 2)
    axis = torch.arange(side) * STRIDE + 0.5
    places = torch.stack(torch.meshgrid(axis, axis, indexing="xy"), -1).view(1, -1, 2)
    distances = torch.cdist(places.expand(count, -1, -1), pieces[:, :, :2]) + 1e3 * (pieces[:, None, :, 2] == 0)
    distance, nearest = distances.min(2)
    piece = pieces.gather(1, nearest[..., None].expand(-1, -1, 5))
    whole = ((piece[..., :2] > 3) & (piece[..., :2] < CROP - 3)).all(2) & (piece[..., 4] >= 0)
    near = (distance < NEAR) & whole
    judged = near | (distance > FAR)
    seen, target = output[near], piece[near]
    ink = F.avg_pool2d(writing, STRIDE + 1, STRIDE, STRIDE // 2).flatten(1)
    clear = (ink > 0.08) | (ink < 0.005)
    total = near.sum().clamp(min=1)
    misses = F.binary_cross_entropy_with_logits(output[..., MAGNET], near.float(), reduction="none") * judged
    return {
        "magnet": 4 * misses.sum() / total,
        "writing": 2 * F.binary_cross_entropy_with_logits(output[clear][:, WRITING], (ink[clear] > 0.08).float()),
        "offset": F.smooth_l1_loss(seen[:, OFFSET], (piece[..., :2] - places)[near] / STRIDE * 2, beta=0.2) * 2,
        "size": F.smooth_l1_loss(seen[:, SIZE], torch.log(target[:, 2] / 16), beta=0.1),
        "color": 0.5 * F.cross_entropy(seen[:, COLOR], target[:, 3].long(), ignore_index=-1),
        "shape": 0.7 * F.cross_entropy(seen[:, SHAPE], target[:, 4].long()),
    }, misses.detach().sum(1).numpy()


def save(model, path):
    modules = list(model.eval())
    layers = [nn.utils.fuse_conv_bn_eval(conv, norm) for conv, norm in zip(modules[:-1:3], modules[1::3])]
    with open(path, "wb") as out:
        for layer in layers + modules[-1:]:
            for values in layer.weight.permute(2, 3, 1, 0), layer.bias:
                out.write(values.detach().numpy().astype("<f2").tobytes())
    model.train()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("samples")
    parser.add_argument("weights")
    parser.add_argument("--steps", type=int, default=40000)
    parser.add_argument("--bfloat16", action="store_true", help="twice as fast on processors that have it")
    options = parser.parse_args()
    torch.manual_seed(1)
    torch.set_num_threads(1)
    random = np.random.default_rng(1)
    samples = np.asarray(np.memmap(options.samples, SAMPLE, "r"))
    model = network()
    optimiser = torch.optim.AdamW(model.parameters(), weight_decay=0.03)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 5e-3, total_steps=options.steps, pct_start=0.05)
    recent = []
    # Most boards are soon easy. Those that were misread when last seen are drawn up to ten times as often.
    hardness = np.full(len(samples), HARDEST)
    for step in range(1, options.steps + 1):
        drawn = random.integers(0, len(samples), 40 * BATCH)
        indices = random.choice(drawn, BATCH, False, hardness[drawn] / hardness[drawn].sum())
        image, writing, pieces = batch(samples, indices, random)
        with torch.autocast("cpu", enabled=options.bfloat16):
            output = model(image)
        parts, misses = losses(output, writing, pieces)
        hardness[indices] = (hardness[indices] + np.clip(misses, HARDEST / 10, HARDEST)) / 2
        optimiser.zero_grad()
        sum(parts.values()).backward()
        nn.utils.clip_grad_norm_(model.parameters(), 5)
        optimiser.step()
        schedule.step()
        recent.append([part.item() for part in parts.values()])
        if step % 500 == 0 or step == options.steps:
            print(step, *(f"{name} {value:.3f}" for name, value in zip(parts, np.mean(recent, 0))), flush=True)
            recent = []
            save(model, options.weights)


if __name__ == "__main__":
    main()
