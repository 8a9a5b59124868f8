// The entry point of a worker thread. Every query with `parallel: true` must be listed here.

import { serveQueries } from "../engine/worker.js";
import { commentMarkup } from "./comment-markup.js";
import { articleWords } from "./compare.js";
import { readPicture } from "./copies.js";
import { documentFacts, documentPages, freeDocuments } from "./documents.js";
import { fileFaults } from "./file-faults.js";
import { writeFile } from "./files.js";
import { freeScans, headerFacts } from "./headers.js";
import { interfacePart } from "./interfaces.js";
import { commentManPages, ioctlManPages } from "./man-queries.js";
import { learntContentIds, openEnvironment } from "./pipeline.js";
import { joinTerms, splitTerms } from "./search.js";
import { commentNames } from "./show-comments.js";

serveQueries(
  [
    documentFacts,
    documentPages,
    freeDocuments,
    fileFaults,
    commentMarkup,
    headerFacts,
    freeScans,
    interfacePart,
    commentManPages,
    ioctlManPages,
    splitTerms,
    joinTerms,
    commentNames,
    articleWords,
    writeFile,
    readPicture,
    learntContentIds,
  ],
  openEnvironment,
);
