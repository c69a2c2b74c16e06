// Only a SCORM 1.2 package loads this. It opens the sheet where the student left it, and reports what the desk marks.

/**
 * @typedef {object} Course
 * @property {(nothing: "") => string} LMSInitialize
 * @property {(nothing: "") => string} LMSCommit
 * @property {(nothing: "") => string} LMSFinish
 * @property {(name: string) => string} LMSGetValue
 * @property {(name: string, value: string) => string} LMSSetValue
 */

/**
 * @param {Window | null} frame
 * @returns {Course | undefined}
 */
function findCourse(frame) {
  for (; frame; frame = frame.parent === frame ? null : frame.parent) {
    try {
      const { API } = /** @type {{ API?: Course }} */ (/** @type {unknown} */ (frame));
      if (API) return API;
    } catch {
      // A window of another origin.
    }
  }
  return undefined;
}

/** @param {Course} course */
function reportTo(course) {
  const set = (/** @type {string} */ name, /** @type {string} */ value) => course.LMSSetValue(`cmi.${name}`, value);
  // Moodle would take an untouched status for a completed one.
  if (["", "not attempted"].includes(course.LMSGetValue("cmi.core.lesson_status"))) set("core.lesson_status", "incomplete");
  set("core.exit", "suspend");
  addEventListener("message", ({ source, data }) => {
    const [sender, score, suspended] = String(data).split(" ");
    if (source !== window || sender !== "lextern") return;
    const best = Math.max(Number(score), Number(course.LMSGetValue("cmi.core.score.raw")) || 0);
    set("core.score.min", "0");
    set("core.score.max", "100");
    set("core.score.raw", String(best));
    set("core.lesson_status", best === 100 ? "completed" : "incomplete");
    set("suspend_data", suspended);
    course.LMSCommit("");
  });
  addEventListener("pagehide", () => course.LMSFinish(""));
}

function openSheet() {
  let link = document.currentScript?.dataset.sheet ?? "";
  const course = findCourse(window) ?? findCourse(window.opener) ?? findCourse(window.top?.opener);
  if (course) {
    course.LMSInitialize("");
    link += `&${course.LMSGetValue("cmi.suspend_data")}&${encodeURIComponent(course.LMSGetValue("cmi.core.student_id") || "student")}`;
    reportTo(course);
  }
  history.replaceState(null, "", link);
}

openSheet();
