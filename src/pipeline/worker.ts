// What a worker thread runs. Every query with `parallel: true` must be listed here.

import { serveQueries } from "../engine/worker.js";
import { commentMarkup } from "./check/comment-markup.js";
import { fileFaults } from "./check/file-faults.js";
import { documentFacts, documentPages, freeDocuments } from "./documents.js";
import { freeScans, headerFacts } from "./headers.js";
import { interfacePart } from "./interfaces.js";
import { commentManPages, ioctlManPages } from "./man/queries.js";
import { learntContentIds, openEnvironment } from "./pipeline.js";
import { commentNames } from "./show/comments.js";
import { articleWords } from "./site/compare.js";
import { readPicture } from "./site/copies.js";
import { writeFile } from "./site/files.js";
import { joinTerms, splitTerms } from "./site/search.js";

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
