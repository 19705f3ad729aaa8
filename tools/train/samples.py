"""Reads what paint-samples wrote, and makes batches of it."""
import json
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray


@dataclass
class Batch:
    image: torch.Tensor
    maps: torch.Tensor  # from 0 to 1, and above 1 where they are not to be judged
    labels: dict[str, torch.Tensor]


class Samples:
    def __init__(self, path: Path) -> None:
        with path.open("rb") as file:
            line = file.readline()
        header = json.loads(line)
        self.width: int = header["width"]
        self.height: int = header["height"]
        self.maps: list[str] = header["maps"].split()
        self.fields: list[str] = header["fields"].split()
        self.certain: int = header["certain"]
        record = np.dtype([("input", "i1", (self.height, self.width, 4)),
                           ("maps", "u1", (len(self.maps), self.height // 2, self.width // 2)),
                           ("labels", "<f4", (header["labels"], len(self.fields)))])
        self.records = np.asarray(np.memmap(path, record, "r", len(line)))

    def __len__(self) -> int:
        return len(self.records)

    def crops(self, indices: NDArray[np.int64], side: int, random: np.random.Generator) -> Batch:
        """Random squares, in one of the eight turns and mirrorings. Labels' x and y follow."""
        corners = 2 * random.integers(0, (self.width - side) // 2 + 1, (len(indices), 2))
        inputs, maps = self.records["input"], self.records["maps"]
        image = np.stack([inputs[i, y:y + side, x:x + side] for i, (x, y) in zip(indices, corners)])
        target = np.stack([maps[i, :, y // 2:(y + side) // 2, x // 2:(x + side) // 2]
                           for i, (x, y) in zip(indices, corners)])
        labels = self.records["labels"][indices]
        places = labels[..., :2]
        if self.fields:
            places -= corners[:, None]
        pixels = image.view("<i4")[..., 0]  # moves all four channels at once
        for part in np.array_split(np.arange(len(indices)), 4):
            rows = slice(part[0], part[-1] + 1)
            for axis in (0, 1):
                if random.random() < 0.5:
                    pixels[rows] = np.flip(pixels[rows], 2 - axis)
                    target[rows] = np.flip(target[rows], 3 - axis)
                    places[rows, :, axis:axis + 1] = side - 1 - places[rows, :, axis:axis + 1]
            if random.random() < 0.5:
                pixels[rows] = pixels[rows].swapaxes(1, 2)
                target[rows] = target[rows].swapaxes(2, 3)
                places[rows] = places[rows, :, ::-1]
        return self.batch(image, target, labels)

    def batch(self, image: NDArray[np.int8], maps: NDArray[np.uint8], labels: NDArray[np.float32]) -> Batch:
        return Batch(torch.from_numpy(image).permute(0, 3, 1, 2).float(), torch.from_numpy(maps).float() / self.certain,
                     {name: torch.from_numpy(labels[..., i]) for i, name in enumerate(self.fields)})
