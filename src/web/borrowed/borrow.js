/* exported borrow */

// The build puts this after the two libraries' own scripts.

/**
 * Starts them for imports.js.
 * @param {ArrayBuffer | Uint8Array} zxingProgram Handed over, or the library would fetch it from its makers' host.
 * @returns {Promise<Borrowed>}
 */
async function borrow(zxingProgram) {
  /** @type {Promise<FluidSynth>} */
  const starting = new Promise((resolve, reject) => {
    const settings = { onRuntimeInitialized: () => resolve(/** @type {any} */ (settings)), onAbort: reject };
    startFluidSynth(settings);
  });
  const overrides = { wasmBinary: zxingProgram, locateFile: () => "" };
  const zxing = await ZXingWASM.prepareZXingModule({ overrides, fireImmediately: true });
  // As the native decoder has them. The library's own way in is asynchronous, so its names are given as numbers here.
  const options = {
    ...ZXingWASM.defaultReaderOptions,
    formats: "QRCode",
    maxNumberOfSymbols: 1,
    tryInvert: false,
    binarizer: ZXingWASM.binarizers.indexOf("LocalAverage"),
    eanAddOnSymbol: ZXingWASM.eanAddOnSymbols.indexOf("Ignore"),
    textMode: ZXingWASM.textModes.indexOf("Plain"),
    characterSet: ZXingWASM.characterSets.indexOf("Unknown"),
  };
  return {
    fluidSynth: await starting,
    decodeQr(gray, width, height) {
      const pixels = zxing._malloc(gray.length);
      zxing.HEAPU8.set(gray, pixels);
      const found = zxing.readBarcodesFromPixmap(pixels, width, height, options);
      const code = found.size() > 0 ? found.get(0) : undefined;
      found.delete();
      zxing._free(pixels);
      return code && code.isValid ? code : undefined;
    },
  };
}
