package mixfit.kernel;

class PortableKernelTest extends KernelBattery {
  @Override
  Kernel create() {
    return new TiledKernel();
  }
}
