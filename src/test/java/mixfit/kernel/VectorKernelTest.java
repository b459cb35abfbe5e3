package mixfit.kernel;

class VectorKernelTest extends KernelBattery {
  @Override
  Kernel create() {
    return VectorApi.kernel();
  }
}
