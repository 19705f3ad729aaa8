"""A chain of convolutions, and the file in which src/photo/network/ finds its shape and its weights."""
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from torch import nn
from torch.nn import functional as F

# The root mean square at which a kernel's weights settle in training.
KERNEL_SIZE = 0.08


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

    def header(self) -> bytes:
        lines = [f"layer {layer.side} {layer.stride} {layer.outputs} {int(index < len(self.norms))} {layer.joins}"
                 for index, layer in enumerate(self.layers)]
        lines += [f"output {name} {count}" for name, count in self.outputs.items()]
        return "\n".join([*lines, f"zoom {self.zoom}", "weights\n"]).encode()

    @torch.no_grad()
    def load(self, path: Path, image: torch.Tensor) -> None:
        """Undoes `save`, which folds each norm into its convolution. The norms are set anew from a large batch."""
        saved = path.read_bytes()
        if not saved.startswith(self.header()):
            raise ValueError(f"{path} has another shape; train this network anew")
        values = torch.from_numpy(np.frombuffer(saved, "<f2", offset=len(self.header())).astype("f4"))
        results = [image]
        for index, (layer, convolution) in enumerate(zip(self.layers, self.convolutions)):
            kernel, bias, values = values.tensor_split([convolution.weight.numel(),
                                                        convolution.weight.numel() + layer.outputs])
            convolution.weight[:] = kernel.view(layer.side, layer.side, -1, layer.outputs).permute(3, 2, 0, 1)
            if index == len(self.norms):
                convolution.bias[:] = bias
                break
            result = convolution(results[-1])
            norm = self.norms[index]
            norm.weight[:] = result.std((0, 2, 3))
            norm.bias[:] = result.mean((0, 2, 3)) + bias
            result = F.relu(result + bias[:, None, None])
            if layer.joins >= 0:
                result = results[layer.joins + 1] + F.interpolate(result, scale_factor=2.0)
            results.append(result)
            # The norm cancels a kernel's size, but the optimiser's steps are meant for kernels of the usual one.
            convolution.weight *= KERNEL_SIZE / convolution.weight.square().mean((1, 2, 3), True).sqrt().clamp(1e-6)

    def save(self, path: Path) -> None:
        parts = [self.header()]
        self.eval()
        fused = [nn.utils.fuse_conv_bn_eval(*pair) for pair in zip(self.convolutions, self.norms)]
        self.train()
        for convolution in [*fused, self.convolutions[-1]]:
            for values in convolution.weight.permute(2, 3, 1, 0), convolution.bias:
                parts.append(values.detach().numpy().astype("<f2").tobytes())
        path.write_bytes(b"".join(parts))
