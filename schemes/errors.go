package schemes

import (
	"errors"
	"fmt"
	"time"
)

// The reasons for which a message fails, for [errors.Is].
var (
	// ErrMissingHeader means that a header of the scheme is absent or empty.
	ErrMissingHeader = errors.New("missing header")
	// ErrMalformedHeader means that a header cannot be read, or is over a limit.
	ErrMalformedHeader = errors.New("malformed header")
	// ErrMalformedBody means that the scheme reads fields from the body, and they
	// are missing, over a limit, or open to more than one reading.
	ErrMalformedBody = errors.New("malformed body")
	// ErrMismatch means that no key made the signature over this message.
	ErrMismatch = errors.New("signature mismatch")
	// ErrOutsideWindow means that the message is genuine, but too old or too new.
	ErrOutsideWindow = errors.New("outside the time window")
	// ErrNoKey means that a secret is absent or unusable. Constructors return it too.
	ErrNoKey = errors.New("no usable key")
)

var errZeroScheme = errors.New("sealhook: the Scheme is the zero value; get one from a provider's function, Lookup or Custom")

// VerifyError is a failure with detail for the operator, for [errors.As]. It
// holds nothing secret and no text from the message.
type VerifyError struct {
	// Scheme is the name of the scheme that was tried.
	Scheme string
	// Header is the header at fault, if there is one.
	Header string
	// Skew is set with ErrOutsideWindow. It is positive if the message is old,
	// and negative if its time is ahead of the receiver's clock.
	Skew time.Duration

	reason error
	detail string
}

func (e *VerifyError) Error() string {
	return fmt.Sprintf("sealhook: %s: %v: %s", e.Scheme, e.reason, e.detail)
}

// Unwrap returns one of this package's Err variables.
func (e *VerifyError) Unwrap() error { return e.reason }

func (s *spec) fail(reason error, detail string) *VerifyError {
	return &VerifyError{Scheme: s.Name, reason: reason, detail: detail}
}

func (s *spec) failHeader(reason error, header, problem string) *VerifyError {
	err := s.fail(reason, header+" "+problem)
	err.Header = header
	return err
}
