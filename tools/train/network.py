"""A chain of convolutions."""
from dataclasses import dataclass

import torch
from torch import nn
from torch.nn import functional as F


@dataclass(frozen=True)
class Layer:
    outputs: int  # a multiple of 16
    stride: int = 1
    side: int = 3
    joins: int = -1  # an earlier layer of twice the resolution, to whose result this one's is added


class Network(nn.Module):
    def __init__(self, layers: list[Layer], outputs: dict[str, int], zoom: int = 1) -> None:
        """`outputs` gives each one's number of maps, which have `zoom` times the last layer's resolution."""
        super().__init__()
        self.outputs, self.zoom = outputs, zoom
        self.used = sum(outputs.values()) * zoom * zoom
        self.layers = [*layers, Layer(-(-self.used // 16) * 16, side=1)]
        inputs = [4, *(layer.outputs for layer in layers)]
        self.convolutions = nn.ModuleList(
            nn.Conv2d(count, layer.outputs, layer.side, layer.stride, layer.side // 2, bias=index == len(layers))
            for index, (count, layer) in enumerate(zip(inputs, self.layers)))
        self.norms = nn.ModuleList(nn.BatchNorm2d(layer.outputs) for layer in layers)
        self.to(memory_format=torch.channels_last)

    def forward(self, image: torch.Tensor) -> torch.Tensor:
        """All maps, in the order of `outputs`; each as zoom * zoom channels."""
        results = [image]
        for layer, convolution, norm in zip(self.layers, self.convolutions, self.norms):
            result = F.relu(norm(convolution(results[-1])), inplace=True)
            if layer.joins >= 0:
                result = results[layer.joins + 1] + F.interpolate(result, scale_factor=2.0)
            results.append(result)
        return self.convolutions[-1](results[-1])[:, :self.used]

    def named(self, maps: torch.Tensor) -> dict[str, torch.Tensor]:
        return dict(zip(self.outputs, maps.split([count * self.zoom**2 for count in self.outputs.values()], 1)))
