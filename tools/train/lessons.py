"""Each network's shape, which is stated nowhere else, and what it is taught."""
from abc import ABC, abstractmethod

import numpy as np
import torch
from numpy.typing import NDArray
from torch.nn import functional as F

from network import Layer, Network
from samples import Batch, Samples

# The parts of the loss, and how badly each sample did.
Marks = tuple[dict[str, torch.Tensor], torch.Tensor]


class Lesson(ABC):
    network: Network
    batch_size = 32
    held_out = 640  # so many samples, at the start of the file, only check the training

    def __init__(self, samples: Samples) -> None:
        self.samples = samples

    @abstractmethod
    def batch(self, indices: NDArray[np.int64], random: np.random.Generator) -> Batch:
        """The samples, varied."""

    @abstractmethod
    def marks(self, maps: torch.Tensor, batch: Batch) -> Marks:
        """Judges what the network made of the batch."""


def recolor(image: torch.Tensor, deviation: float, brightness: float) -> None:
    """Another white balance, and another idea of the usual brightness; in the input's units."""
    shift = deviation * torch.randn(len(image), 3, 1, 1) + brightness * torch.randn(len(image), 1, 1, 1)
    image += F.pad(shift, (0, 0, 0, 0, 0, 1))


class GridLesson(Lesson):
    crop = 128
    # The fewer pixels a map marks, the more each counts.
    weights = {"crossing": 4.0, "centre": 3.0, "field": 2.0, "crossed": 1.0, "gap": 1.0, "staff": 2.0,
               "staff_line": 3.0, "writing": 0.5}

    def __init__(self, samples: Samples) -> None:
        super().__init__(samples)
        self.network = Network(
            [Layer(16, 2), Layer(32, 2), Layer(32), Layer(64, 2), Layer(64), Layer(96, 2), Layer(96), Layer(96),
             Layer(96), Layer(64, side=1, joins=4), Layer(64), Layer(32, side=1, joins=2), Layer(32)],
            dict.fromkeys(samples.maps, 1), zoom=2)

    def batch(self, indices: NDArray[np.int64], random: np.random.Generator) -> Batch:
        batch = self.samples.crops(indices, self.crop, random)
        # A grid is a grid in any colours, and in negative.
        batch.image[:8] = batch.image[:8, [*random.permutation(3), 3]]
        batch.image[:2] *= -1
        batch.image *= torch.exp(0.2 * torch.randn(len(indices), 1, 1, 1))
        return batch

    def marks(self, maps: torch.Tensor, batch: Batch) -> Marks:
        target = F.pixel_unshuffle(batch.maps, 2).contiguous(memory_format=torch.channels_last)
        misses = F.binary_cross_entropy_with_logits(maps, target, reduction="none") * (target <= 1)
        means = self.network.named(misses.mean((2, 3)))
        by_map = {name: self.weights[name] * part.mean(1) for name, part in means.items()}
        return {name: part.mean() for name, part in by_map.items()}, by_map["field"] + by_map["staff"]


class MagnetLesson(Lesson):
    crop = 112
    spacing = 8
    # In pixels from a magnet's centre: outputs within the first must see it, those beyond the second must not.
    near, far = 7, 10

    def __init__(self, samples: Samples) -> None:
        super().__init__(samples)
        self.network = Network(
            [Layer(16, 2), Layer(16), Layer(32, 2), Layer(32), Layer(96, 2), Layer(96), Layer(96, 2), Layer(96),
             Layer(96), Layer(96, side=1, joins=5), Layer(96)],
            {"magnet": 1, "drawn": 1, "offset": 2, "diameter": 1, "color": 9, "shape": 5,
             **dict.fromkeys(samples.maps, 1)})

    def batch(self, indices: NDArray[np.int64], random: np.random.Generator) -> Batch:
        batch = self.samples.crops(indices, self.crop, random)
        recolor(batch.image, 1.5, 5)
        return batch

    def marks(self, maps: torch.Tensor, batch: Batch) -> Marks:
        """Offsets are in spacings, and the diameter is the logarithm of that in spacings."""
        out = {name: part.flatten(2).transpose(1, 2) for name, part in self.network.named(maps).items()}
        axis = (torch.arange(maps.shape[-1]) + 0.5) * self.spacing - 0.5
        places = torch.stack(torch.meshgrid(axis, axis, indexing="xy"), -1).view(1, -1, 2)
        centres = torch.stack([batch.labels["x"], batch.labels["y"]], -1)
        absent = batch.labels["diameter"][:, None] == 0
        distance, nearest = (torch.cdist(places.expand(len(maps), -1, -1), centres) + 1e3 * absent).min(2)
        piece = {name: values.gather(1, nearest) for name, values in batch.labels.items()}
        centre = torch.stack([piece["x"], piece["y"]], -1)
        near = (distance < self.near) & ((centre > 3) & (centre < self.crop - 4)).all(2) & (piece["visible"] > 0)
        misses = F.binary_cross_entropy_with_logits(out["magnet"][..., 0], near.float(), reduction="none")
        misses = misses * (near | (distance > self.far))
        drawn = F.binary_cross_entropy_with_logits(out["drawn"][..., 0], piece["drawn"], reduction="none") * near
        size = torch.log(piece["diameter"][near] / self.spacing)
        areas = F.avg_pool2d(batch.maps, self.spacing // 2)
        return {
            "magnet": 30 * misses.mean(),
            "drawn": 15 * drawn.mean(),
            "offset": 3 * F.smooth_l1_loss(out["offset"][near], (centre - places)[near] / self.spacing, beta=0.1),
            "diameter": F.smooth_l1_loss(out["diameter"][near][:, 0], size, beta=0.1),
            "color": 0.5 * F.cross_entropy(out["color"][near], piece["color"][near].long(), ignore_index=-1),
            "shape": 0.7 * F.cross_entropy(out["shape"][near], piece["shape"][near].long(), ignore_index=-1),
            "areas": 12 * F.binary_cross_entropy_with_logits(maps[:, -areas.shape[1]:], areas),
        }, (misses + drawn).sum(1)


class CloseupLesson(Lesson):
    batch_size = 64
    crop = 64

    def __init__(self, samples: Samples) -> None:
        super().__init__(samples)
        self.network = Network(
            [Layer(16, 2), Layer(16), Layer(32, 2), Layer(32), Layer(32), Layer(64, 2), Layer(64), Layer(96, 2),
             Layer(96), Layer(96)], {"kind": 3})

    def batch(self, indices: NDArray[np.int64], random: np.random.Generator) -> Batch:
        batch = self.samples.crops(indices, self.crop, random)
        recolor(batch.image, 3, 6)
        # A magnet is a magnet in any colour, and at any contrast.
        batch.image[::4] = batch.image[::4, [*random.permutation(3), 3]]
        batch.image *= torch.exp(0.12 * torch.randn(len(indices), 1, 1, 1))
        return batch

    def marks(self, maps: torch.Tensor, batch: Batch) -> Marks:
        """The kinds are nothing, a magnet, and a pen's mark; the answer is the mean of each map."""
        misses = F.cross_entropy(maps.mean((2, 3)), batch.labels["kind"][:, 0].long(), reduction="none",
                                 label_smoothing=0.003)
        return {"kind": misses.mean()}, misses + 0.2


class LabelLesson(Lesson):
    batch_size = 64
    held_out = 4000

    def __init__(self, samples: Samples) -> None:
        super().__init__(samples)
        labels = samples.records["labels"][:20000].max((0, 1))
        counts = {name: int(most) + 1 for name, most in zip(samples.fields, labels)}
        self.network = Network(
            [Layer(32, 2), Layer(48, 2), Layer(48), Layer(80, 2), Layer(80), Layer(80), Layer(80)],
            {"letter": counts["letter"], "pose": counts["pose"], "ink": 1}, zoom=2)

    def batch(self, indices: NDArray[np.int64], random: np.random.Generator) -> Batch:
        records = self.samples.records[indices]
        batch = self.samples.batch(records["input"].copy(), records["maps"].copy(), records["labels"].copy())
        # A letter is a letter in any colours, and in negative.
        batch.image[::2] = batch.image[::2, [*random.permutation(3), 3]]
        batch.image[::11] *= -1
        # Other hands bend their strokes in ways that the painter's letters do not.
        bent = batch.image[:len(indices) // 2]
        bends = F.interpolate(torch.randn(len(bent), 2, 5, 13), bent.shape[2:], mode="bilinear")
        places = F.affine_grid(torch.eye(2, 3)[None], [1, *bent.shape[1:]], False)
        places = places + bends.permute(0, 2, 3, 1) * torch.tensor([0.012, 0.035])
        bent[:] = F.grid_sample(bent, places, padding_mode="border", align_corners=False)
        batch.image *= torch.exp(0.2 * torch.randn(len(indices), 1, 1, 1))
        return batch

    def marks(self, maps: torch.Tensor, batch: Batch) -> Marks:
        """Letters are the mean over the height, judged by connectionist temporal classification (Graves, 2006)."""
        out = self.network.named(maps)
        columns = out["letter"].mean(2).unflatten(1, (-1, 2, 2)).mean(2).permute(3, 2, 0, 1).flatten(0, 1)
        odds = columns.log_softmax(2)
        letters, judged = batch.labels["letter"].long(), batch.labels["legible"][:, 0]
        misses = judged * F.ctc_loss(odds, letters, torch.full((len(letters),), len(odds)), (letters > 0).sum(1),
                                     reduction="none", zero_infinity=True)
        # Long words in cramped writing can never be read surely, and must not drown out the short names.
        misses = 3 * torch.log1p(misses / 3)
        ink = F.avg_pool2d(batch.maps, 2)
        # With the share of upright samples added here, the network learns the evidence alone.
        poses = F.pixel_shuffle(out["pose"], 2)
        poses = poses + F.pad(batch.labels["upright_odds"][:, :1], (0, poses.shape[1] - 1))[..., None, None]
        truth = batch.labels["pose"][:, 0].long()[:, None, None].expand(-1, *poses.shape[2:])
        turned = F.cross_entropy(poses, truth, reduction="none") * ink[:, 0]
        return {
            "letter": misses.mean(),
            # Keeps the network from being sure of a strange hand.
            "modesty": -0.008 * odds.mean(),
            "pose": 0.6 * (turned.sum((1, 2)) / (ink.sum((1, 2, 3)) + 1)).mean(),
            "ink": 4 * F.binary_cross_entropy_with_logits(F.pixel_shuffle(out["ink"], 2), ink),
        }, misses.clamp(max=2) + 2 + judged


class SignLesson(Lesson):
    batch_size = 16
    width, height = 208, 128
    spacing = 4
    # As SignKind numbers them, from 1.
    clefs = (4, 5, 6)
    small_kinds = (1, 2, 7, 8, 9)
    classes = {"kind": 15, "value": 5, "digit": 10, "color": 9, "pose": 4}
    facts = ("dotted", "bowed", "triplet", "on_line")

    def __init__(self, samples: Samples) -> None:
        super().__init__(samples)
        self.network = Network(
            [Layer(16, 2), Layer(32, 2), Layer(32), Layer(64, 2), Layer(64), Layer(96, 2), Layer(96), Layer(96),
             Layer(64, side=1, joins=4), Layer(64), Layer(32, side=1, joins=2), Layer(48)],
            {"sign": 1, "offset": 2, **self.classes, **dict.fromkeys(self.facts, 1), "ink": 1})

    def batch(self, indices: NDArray[np.int64], random: np.random.Generator) -> Batch:
        """Two are mirrored (pose 1), flipped (2) or both. In those, only a sign's kind and a clef's pose are judged."""
        records = self.samples.records[indices]
        x, y = 2 * random.integers(0, 9, 2)
        image = records["input"][:, y:y + self.height, x:x + self.width]
        maps = records["maps"][..., y // 2:(y + self.height) // 2, x // 2:(x + self.width) // 2]
        batch = self.samples.batch(image.copy(), maps.copy(), records["labels"].copy())
        batch.labels["x"] -= x
        batch.labels["y"] -= y
        poses = torch.zeros_like(batch.labels["kind"])
        for row, pose in enumerate(random.integers(1, 4, 2)):
            poses[row] = pose
            for bit, axis, name in (1, 2, "x"), (2, 1, "y"):
                if pose & bit:
                    batch.image[row], batch.maps[row] = batch.image[row].flip(axis), batch.maps[row].flip(axis)
                    batch.labels[name][row] = batch.image.shape[axis + 1] - 1 - batch.labels[name][row]
            for name in "value", "digit", *self.facts:
                batch.labels[name][row] = -1
        batch.labels["pose"] = poses.masked_fill(~torch.isin(batch.labels["kind"], torch.tensor(self.clefs[:2])), -1)
        recolor(batch.image, 2, 5)
        batch.image *= torch.exp(0.2 * torch.randn(len(indices), 1, 1, 1))
        return batch

    def marks(self, maps: torch.Tensor, batch: Batch) -> Marks:
        """Offsets are in spacings. A sign that the picture's edge cuts off is not judged."""
        width, height = self.width, self.height
        axes = [(torch.arange(side // self.spacing) + 0.5) * self.spacing - 0.5 for side in (width, height)]
        places = torch.stack(torch.meshgrid(*axes, indexing="xy"), -1).view(1, -1, 2)
        count = int((batch.labels["kind"] > 0).sum(1).max()) + 1
        labels = {name: values[:, :count] for name, values in batch.labels.items()}
        centres = torch.stack([labels["x"], labels["y"]], -1)
        distance, nearest = torch.cdist(places.expand(len(maps), -1, -1),
                                        centres + 1e3 * (labels["kind"] == 0)[..., None]).min(2)
        # The middle of a large sign is less plain than that of a head.
        reach = torch.where(torch.isin(labels["kind"], torch.tensor(self.small_kinds)), 4.6, 6.5).gather(1, nearest)
        edge = torch.minimum(centres, torch.tensor([width, height]) - centres)
        near = (distance < reach) & (edge > 7).all(2).gather(1, nearest)
        by_place = maps.permute(0, 2, 3, 1).flatten(1, 2)
        misses = F.binary_cross_entropy_with_logits(by_place[..., 0], near.float(), reduction="none")
        misses = misses * (near | (distance > reach * 1.5))

        rows = near.nonzero()[:, 0]
        out = self.network.named(by_place[near])
        sign = {name: values[rows, nearest[near]] for name, values in labels.items()}
        sign["kind"] -= 1
        # A note's stem, flag and dot must show too.
        is_whole = (edge[rows, nearest[near]] > torch.tensor([22, 24])).all(1)
        for name in "value", *self.facts[:3]:
            sign[name][~is_whole] = -1
        faults = {name: F.cross_entropy(out[name], sign[name].long(), ignore_index=-1, reduction="none",
                                        label_smoothing=0.002) for name in self.classes}
        for name in self.facts:
            faults[name] = (sign[name] >= 0) * F.binary_cross_entropy_with_logits(
                out[name][:, 0], sign[name].clamp(0.001, 0.999), reduction="none")
        weights = {"kind": 1.5, "value": 1.5, "digit": 2.0, "color": 0.2, "pose": 2.0}
        offsets = (torch.stack([sign["x"], sign["y"]], -1) - places[0, near.nonzero()[:, 1]]) / self.spacing
        parts = {"sign": 40 * misses.mean(), "offset": 2 * F.smooth_l1_loss(out["offset"], offsets, beta=0.1),
                 **{name: weights.get(name, 1) * fault.mean() for name, fault in faults.items()},
                 "ink": F.binary_cross_entropy_with_logits(maps[:, -1:], F.avg_pool2d(batch.maps, 2))}
        return parts, misses.sum(1).index_add(0, rows, faults["kind"] + faults["value"] + faults["dotted"])


LESSONS: dict[str, type[Lesson]] = {"grid": GridLesson, "magnets": MagnetLesson, "closeups": CloseupLesson,
                                    "labels": LabelLesson, "signs": SignLesson}
