"""The file in which src/photo/network/ finds a network's shape and its weights, rounded to 8 bits.

The reader keeps each rectified value as a whole number of its channel's steps, from 0 to 255.
"""
from pathlib import Path

import numpy as np
import torch
from torch import nn
from torch.nn import functional as F

from network import Layer, Network

LARGEST_WEIGHT = 127
LARGEST_VALUE = 255
# The reader adds this to the picture, to make it unsigned too.
INPUT_OFFSET = 128
# A photo may excite a channel more than any painted sample did.
HEADROOM = 1.1
# The root mean square at which a kernel's weights settle in training.
KERNEL_SIZE = 0.08


def header(network: Network) -> bytes:
    lines = [f"layer {layer.side} {layer.stride} {layer.outputs} {layer.joins}" for layer in network.layers]
    lines += [f"output {name} {count}" for name, count in network.outputs.items()]
    return "\n".join([*lines, f"zoom {network.zoom}", "weights\n"]).encode()


def rectified(result: torch.Tensor, layer: Layer, results: list[torch.Tensor]) -> torch.Tensor:
    result = F.relu(result)
    return result if layer.joins < 0 else results[layer.joins + 1] + F.interpolate(result, scale_factor=2.0)


def rounded(kernel: torch.Tensor, patches: torch.Tensor) -> torch.Tensor:
    """Each weight's error is made up for by those not yet rounded, as far as their inputs go together (Frantar, 2022).

    `kernel` has a row for each output, and `patches` one for each place that it was applied to.
    """
    moments = (patches.T @ patches).double() / len(patches)
    moments += torch.eye(len(moments)) * (0.002 * moments.diagonal().mean() + 1e-6)
    spread = torch.linalg.cholesky(torch.linalg.inv(moments), upper=True)
    kernel = kernel.double()
    for index in range(kernel.shape[1]):
        whole = kernel[:, index].round().clamp(-LARGEST_WEIGHT, LARGEST_WEIGHT)
        kernel[:, index:] -= torch.outer(kernel[:, index] - whole, spread[index, index:] / spread[index, index])
    return kernel.round().float()


def some_patches(values: torch.Tensor, layer: Layer) -> torch.Tensor:
    """About 20,000, by channel, row and column as a kernel is."""
    every = max(1, values[:, 0].numel() // layer.stride**2 // 20000)
    return torch.cat([F.unfold(one[None], layer.side, padding=layer.side // 2, stride=layer.stride)[0].T[
        index % every::every].clone() for index, one in enumerate(values)])


@torch.no_grad()
def save(network: Network, path: Path, image: torch.Tensor) -> None:
    """Folds each norm into its convolution. `image` is a large batch, which shows each channel's range."""
    network.eval()
    fused = [nn.utils.fuse_conv_bn_eval(*pair) for pair in zip(network.convolutions, network.norms)]
    network.train()
    results = [image]
    for layer, convolution in zip(network.layers, fused):
        results.append(rectified(convolution(results[-1]), layer, results))
    steps = [torch.ones(4), *(HEADROOM / LARGEST_VALUE * result.amax((0, 2, 3)).clamp(1e-3) for result in results[1:]),
             torch.ones(network.layers[-1].outputs)]
    # What is added up must be counted in the same steps.
    for index, layer in enumerate(network.layers):
        if layer.joins >= 0:
            steps[layer.joins + 1] = steps[index + 1]
    parts = [header(network)]
    for index, (layer, convolution) in enumerate(zip(network.layers, [*fused, network.convolutions[-1]])):
        given, made = steps[index][:, None, None], steps[index + 1]
        exact = convolution.weight * given
        unit = exact.abs().amax((1, 2, 3)).clamp(1e-12) / LARGEST_WEIGHT
        kernel = rounded(exact.flatten(1) / unit[:, None], some_patches(results[index] / given, layer))
        bias = convolution.bias - (INPUT_OFFSET * unit * kernel.sum(1) if index == 0 else 0)
        in_fours = kernel.view(layer.outputs, -1, 4, layer.side, layer.side).permute(3, 4, 1, 0, 2)
        parts.append(in_fours.numpy().astype("i1").tobytes())
        parts.append(torch.cat([unit / made, bias / made, made]).numpy().astype("<f4").tobytes())
    path.write_bytes(b"".join(parts))


@torch.no_grad()
def load(network: Network, path: Path, image: torch.Tensor) -> None:
    """Undoes `save`. The norms are set anew from a large batch."""
    saved = path.read_bytes()
    if not saved.startswith(header(network)):
        raise ValueError(f"{path} has another shape; train this network anew")
    saved = saved[len(header(network)):]
    results = [image]
    given = torch.ones(4)
    for index, (layer, convolution) in enumerate(zip(network.layers, network.convolutions)):
        size = convolution.weight.numel()
        in_fours = torch.tensor(np.frombuffer(saved, "i1", size)).view(layer.side, layer.side, -1, layer.outputs, 4)
        factor, bias, made = torch.tensor(np.frombuffer(saved, "<f4", 3 * layer.outputs, size)).view(3, -1)
        saved = saved[size + 12 * layer.outputs:]
        kernel = in_fours.permute(3, 2, 4, 0, 1).flatten(1, 2) * (factor * made)[:, None, None, None]
        convolution.weight[:] = kernel / given[:, None, None]
        bias = bias * made + (INPUT_OFFSET * kernel.sum((1, 2, 3)) if index == 0 else 0)
        given = made
        if index == len(network.norms):
            convolution.bias[:] = bias
            break
        result = convolution(results[-1])
        network.norms[index].weight[:] = result.std((0, 2, 3))
        network.norms[index].bias[:] = result.mean((0, 2, 3)) + bias
        results.append(rectified(result + bias[:, None, None], layer, results))
        # The norm cancels a kernel's size, but the optimiser's steps are meant for kernels of the usual one.
        convolution.weight *= KERNEL_SIZE / convolution.weight.square().mean((1, 2, 3), True).sqrt().clamp(1e-6)
