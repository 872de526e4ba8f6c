import {
  forwardRef,
  useRef,
  type FormEvent,
  type FormHTMLAttributes,
  type ReactElement,
  type ReactNode,
  type Ref,
} from 'react'
import type { AnyCascade, Cascade } from '../../../features/cascade/cascade'
import type { LevelTypes } from '../../../features/cascade/levelChain'
import { own } from '../../../features/json'
import { useMessages, type Messages } from '../../base/messages'
import { Surround } from '../../base/surroundings'
import { mergeProps, mergeRefs, withClass, type ClassNames } from '../../base/web/elementProps'
import type { CascadeHandle, CascadeOptions } from '../../cascade/useCascade'
import { useFormReset } from '../../field/web/formReset'
import { useForm, type DraftOptions } from '../useForm'
import { CascadeSelect, type LevelProps } from './CascadeSelect'

/** What a component that lays out every level takes for its fields. */
export interface FieldsProps<Levels extends LevelTypes> {
  /** Makes every field searchable. */
  searchable?: boolean
  /** Makes every field the browser's own `<select>`. */
  native?: boolean
  /** Props for single fields, by level name. */
  fields?: { [Name in keyof Levels]?: LevelProps<Levels[Name]> }
  /** Replaces strings for the whole form. */
  messages?: Partial<Messages>
  /** A class for each part of the form, and of every `CascadeSelect` inside it. */
  classNames?: ClassNames
}

/** What `CascadeForm` takes beside the cascade. Other props go to the `<form>`. */
export interface CascadeFormProps<Levels extends LevelTypes, Values, Input>
  extends
    CascadeOptions<Values, Input>,
    DraftOptions,
    FieldsProps<Levels>,
    Omit<FormHTMLAttributes<HTMLFormElement>, 'onSubmit' | 'onChange' | 'children'> {
  /** Called only when everything needed is chosen. With an `action`, the form then goes on to it. */
  onSubmit?: (values: Values, event: FormEvent<HTMLFormElement>) => unknown
  /** Replaces the fields and the buttons. A function receives what `useCascade` returns. */
  children?: ReactNode | ((form: CascadeHandle<Levels, Values, Input>) => ReactNode)
  /** The `<form>`. */
  ref?: Ref<HTMLFormElement>
}

type AnyProps = CascadeFormProps<LevelTypes, unknown, unknown> & { cascade: AnyCascade }

/** A component of its own, since only what is inside a `<form>` can tell when its action ends. */
function FormReset(props: { getForm(): HTMLFormElement | null; onReset(): void; id: string }): null {
  useFormReset(props.getForm, props.onReset, props.id)
  return null
}

/** Every level of a cascade with Reset and Submit, or a form around your own children. */
export const CascadeForm = /* @__PURE__ */ forwardRef<HTMLFormElement, AnyProps>(
  function CascadeForm(props, forwarded) {
    const {
      cascade,
      initialValues,
      values,
      onChange,
      onComplete,
      disposeOnUnmount,
      applyOnSubmit,
      onSubmit,
      searchable,
      native,
      fields,
      messages: texts,
      classNames,
      children,
      ...rest
    } = props
    const messages = useMessages(texts)
    const { handle: form, looksReady, surroundings, submit: trySubmit } = useForm(props)
    const ref = useRef<HTMLFormElement>(null)

    function submit(event: FormEvent<HTMLFormElement>): void {
      // A form in a portal inside this one bubbles here too.
      if (event.target !== event.currentTarget) return
      const ready = trySubmit()
      if (!ready || !rest.action) event.preventDefault()
      if (ready) onSubmit?.(ready.values, event)
      else event.currentTarget.checkValidity()
    }

    const buttonClass = withClass('cascade-button', classNames?.button)
    const standard = (): ReactElement => (
      <>
        {form.levels.map((level) => (
          <CascadeSelect key={level} {...{ cascade, level, searchable, native }} {...own(fields, level)} />
        ))}
        <div className={withClass('cascade-actions', classNames?.actions)}>
          <button type="reset" className={buttonClass}>
            {messages.reset}
          </button>
          {/* Not `disabled`: pressing it too early should say what is missing. */}
          <button type="submit" className={buttonClass} data-primary="" aria-disabled={!looksReady}>
            {messages.submit}
          </button>
        </div>
      </>
    )
    const ownProps = {
      ref: mergeRefs(ref, forwarded),
      className: withClass('cascade-form', classNames?.form),
      onSubmit: submit,
    }
    return (
      <form {...mergeProps(ownProps, rest)}>
        <Surround messages={messages} formClasses={classNames} {...surroundings}>
          {typeof children === 'function' ? children(form) : (children ?? standard())}
        </Surround>
        <FormReset getForm={() => ref.current} onReset={form.reset} id={surroundings.formId} />
      </form>
    )
  },
) as <Levels extends LevelTypes, Values, Input>(
  props: { cascade: Cascade<Levels, Values, Input> } & NoInfer<CascadeFormProps<Levels, Values, Input>>,
) => ReactElement
