import { posix } from "node:path";

/**
 * The headers that the media book's Makefile turned into listings, by their base name, with the
 * C namespace that documents each.
 */
export const mediaHeaders: ReadonlyMap<string, { header: string; namespace: string }> = new Map(
  Object.entries({
    "videodev2.h": "V4L",
    "media.h": "MC",
    "cec.h": "CEC",
    "lirc.h": "RC",
    "dvb/audio.h": "DTV.audio",
    "dvb/ca.h": "DTV.ca",
    "dvb/dmx.h": "DTV.dmx",
    "dvb/frontend.h": "DTV.fe",
    "dvb/net.h": "DTV.net",
    "dvb/video.h": "DTV.video",
  }).map(([path, namespace]) => [
    posix.basename(path),
    { header: `include/uapi/linux/${path}`, namespace },
  ]),
);
