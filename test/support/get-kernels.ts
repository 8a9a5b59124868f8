// `npm run kernels`: downloads the kernels ahead of time, and prints their folder.
import { fetchKernels, kernelsFolder } from "./kernels.js";

if (fetchKernels()) console.log(kernelsFolder());
else process.exitCode = 1;
