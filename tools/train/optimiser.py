"""Muon: momentum whose update of each kernel is made orthogonal. It needs fewer steps than Adam for these networks."""
import torch

MOMENTUM = 0.9
DECAY = 0.05


def orthogonalised(matrix: torch.Tensor) -> torch.Tensor:
    """A Newton-Schulz iteration, which brings every singular value near 1."""
    matrix = matrix / (matrix.norm() + 1e-7)
    for _ in range(5):
        gram = matrix @ matrix.T
        matrix = 3.4445 * matrix + (2.0315 * gram @ gram - 4.775 * gram) @ matrix
    return matrix


class Optimiser:
    """Muon for the inner kernels, and Adam for the first, the last, and all that is no kernel."""

    def __init__(self, network: torch.nn.Module, precision: torch.dtype) -> None:
        self.precision = precision
        self.kernels = [values for values in network.parameters() if values.ndim == 4][1:-1]
        self.momenta = [torch.zeros_like(kernel) for kernel in self.kernels]
        inner = set(self.kernels)
        others = [values for values in network.parameters() if values not in inner]
        self.adam = torch.optim.Adam(others, betas=(0.9, 0.99))

    def step(self, rate: float) -> None:
        self.adam.param_groups[0]["lr"] = rate
        self.adam.step()
        with torch.no_grad():
            for kernel, momentum in zip(self.kernels, self.momenta):
                momentum.mul_(MOMENTUM).add_(kernel.grad)
                ahead = kernel.grad.add(momentum, alpha=MOMENTUM).permute(0, 2, 3, 1)
                update = orthogonalised(ahead.flatten(1).to(self.precision))
                # Scaled to the size of a step of Adam's.
                size = 0.2 * max(update.shape) ** 0.5
                kernel.mul_(1 - rate * DECAY).sub_(update.view(ahead.shape).permute(0, 3, 1, 2), alpha=rate * size)
