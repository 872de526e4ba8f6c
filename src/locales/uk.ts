import type { Locale } from '../components/base/locale'

/** Ukrainian. Model-written: corrections are welcome. */
const uk: Locale = {
  locale: 'uk',
  placeholder: 'Виберіть…',
  loading: 'Завантаження…',
  empty: 'Немає варіантів',
  notNeeded: 'Не потрібно',
  noMatches: 'Нічого не знайдено',
  retry: 'Повторити',
  selectAll: 'Вибрати все',
  submit: 'Надіслати',
  reset: 'Скинути',
  back: 'Назад',
  done: 'Готово',
  close: 'Закрити',
  branch: 'Відкриває список',
  results: { one: '# результат', few: '# результати', many: '# результатів', other: 'Результатів: #' },
  summary: { one: 'Вибрано: #', few: 'Вибрано: #', many: 'Вибрано: #', other: 'Вибрано: #' },
  moreChips: { one: '+#', few: '+#', many: '+#', other: '+#' },
  max: {
    one: 'Виберіть щонайбільше # варіант',
    few: 'Виберіть щонайбільше # варіанти',
    many: 'Виберіть щонайбільше # варіантів',
    other: 'Максимум варіантів: #',
  },
  minLength: {
    one: 'Введіть щонайменше # символ',
    few: 'Введіть щонайменше # символи',
    many: 'Введіть щонайменше # символів',
    other: 'Мінімум символів: #',
  },
  chooseFirst: (parents) =>
    `Спочатку заповніть ${parents.length > 1 ? 'поля' : 'поле'} «${parents.join('» та «')}»`,
  required: (label) => `Поле «${label}» є обов’язковим`,
  unmatched: (values) => `Недоступно: «${values.join('», «')}»`,
  ambiguous: (name) => `Кілька варіантів мають назву «${name}»`,
  tooLong: (most) => `Максимум символів: ${most}`,
  cleared: (label) => `Поле «${label}» очищено`,
  clear: (label) => `Очистити поле «${label}»`,
  search: (label) => `Пошук: ${label}`,
  remove: (label) => `Вилучити: ${label}`,
  added: (label) => `Додано: ${label}`,
  removed: (label) => `Вилучено: ${label}`,
  create: (text) => `Створити «${text}»`,
  error: ({ reason }) => reason ?? 'Не вдалося завантажити список',
  unverified: (label) => `Не вдалося перевірити поле «${label}»`,
  unverifiedValues: 'Не вдалося перевірити значення',
}

export default uk
