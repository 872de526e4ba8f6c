import type { Locale } from '../components/base/locale'

/** Hebrew. Model-written: corrections are welcome. */
const he: Locale = {
  locale: 'he',
  placeholder: 'בחירה…',
  loading: 'בטעינה…',
  empty: 'אין אפשרויות',
  notNeeded: 'לא נדרש',
  noMatches: 'לא נמצאו התאמות',
  retry: 'ניסיון חוזר',
  selectAll: 'בחירת הכול',
  submit: 'שליחה',
  reset: 'איפוס',
  back: 'חזרה',
  done: 'סיום',
  close: 'סגירה',
  branch: 'פתיחת רשימה',
  results: { one: 'תוצאה אחת', two: 'שתי תוצאות', other: '# תוצאות' },
  summary: { one: 'נבחר פריט אחד', two: 'נבחרו שני פריטים', other: 'נבחרו # פריטים' },
  moreChips: { one: '+#', two: '+#', other: '+#' },
  max: {
    one: 'אפשר לבחור פריט אחד לכל היותר',
    two: 'אפשר לבחור עד שני פריטים',
    other: 'אפשר לבחור עד # פריטים',
  },
  minLength: {
    one: 'יש להקליד כדי לחפש',
    two: 'יש להקליד לפחות שני תווים',
    other: 'יש להקליד לפחות # תווים',
  },
  chooseFirst: (parents) => `יש לבחור תחילה ${parents.join(' וגם ')}`,
  required: (label) => `השדה "${label}" הוא שדה חובה`,
  unmatched: (values) => `לא זמין: "${values.join('", "')}"`,
  ambiguous: (name) => `יש כמה אפשרויות בשם "${name}"`,
  tooLong: (most) => `לכל היותר ${most} תווים`,
  cleared: (label) => `השדה "${label}" נוקה`,
  clear: (label) => `ניקוי ${label}`,
  search: (label) => `חיפוש ${label}`,
  remove: (label) => `הסרת ${label}`,
  added: (label) => `נוסף: ${label}`,
  removed: (label) => `הוסר: ${label}`,
  create: (text) => `יצירת "${text}"`,
  error: ({ reason }) => reason ?? 'לא ניתן לטעון את הרשימה',
  unverified: (label) => `לא ניתן לבדוק את השדה "${label}"`,
  unverifiedValues: 'לא ניתן לבדוק את הערכים',
}

export default he
