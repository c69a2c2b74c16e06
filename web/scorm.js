// Only a SCORM 1.2 package loads this. It opens the sheet where the student left it, and reports what the page marks.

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

/**
 * Another way to write the same number.
 * @param {number} score
 */
const respelled = (score) => (score < 100 ? `0${score}` : "100.0");

/** @param {Course} course */
function reportTo(course) {
  const set = (/** @type {string} */ name, /** @type {string} */ value) => course.LMSSetValue(`cmi.${name}`, value);
  let [best, suspended, hasFailed] = [Number(course.LMSGetValue("cmi.core.score.raw")) || 0, course.LMSGetValue("cmi.suspend_data"), false];

  /** @param {Record<string, string>} values */
  function commit(values) {
    try {
      const results = Object.entries(values).map(([name, value]) => set(name, value));
      return [...results, course.LMSCommit("")].every((result) => String(result) === "true");
    } catch {
      // Moodle's request throws when there is no network.
      return false;
    }
  }

  /** @param {string} data */
  function keepInCourse(data) {
    suspended = data;
    set("suspend_data", data);
  }

  /** @param {number} score */
  function commitToCourse(score) {
    best = Math.max(best, score);
    const [status, other] = best === 100 ? ["completed", "incomplete"] : ["incomplete", "browsed"];
    const values = (/** @type {(score: number) => string} */ print) => ({ "core.score.min": print(0), "core.score.max": print(100), "core.score.raw": print(best) });
    // Moodle counts a value as sent before it sends it. After a failure, each must change before it can be sent again.
    if (hasFailed) commit({ ...values(respelled), "core.lesson_status": other, "core.exit": "", suspend_data: `${suspended}.` });
    hasFailed = !commit({ ...values(String), "core.lesson_status": status, "core.exit": "suspend", suspend_data: suspended });
    return !hasFailed;
  }

  // Moodle would take an untouched status for a completed one.
  if (["", "not attempted"].includes(course.LMSGetValue("cmi.core.lesson_status"))) set("core.lesson_status", "incomplete");
  set("core.exit", "suspend");
  Object.assign(globalThis, { commitToCourse, keepInCourse });
  addEventListener("pagehide", () => {
    if (hasFailed) commitToCourse(best);
    course.LMSFinish("");
  });
}

function openSheet() {
  let link = document.currentScript?.dataset.sheet ?? "";
  const course = findCourse(window) ?? findCourse(window.opener) ?? findCourse(window.top?.opener);
  if (course) {
    course.LMSInitialize("");
    link += `&${course.LMSGetValue("cmi.suspend_data").replace(/\.$/, "")}&${encodeURIComponent(course.LMSGetValue("cmi.core.student_id") || "student")}`;
    reportTo(course);
  }
  history.replaceState(null, "", link);
}

openSheet();
