package schemes

import "time"

// quirks is the part of a declaration that only built-in schemes can set. An
// ordinary provider leaves all of it empty.
type quirks struct {
	// The names under which each header is looked for, in order, where there are several.
	signatureNames, timeNames, idNames []string
	// alsoSends lists other schemes' headers that come with this provider's requests.
	alsoSends []string
	// numberedUpTo makes SignatureHeader a stem, which numbers up to this one follow.
	numberedUpTo int
	// saltHeader carries a salt that goes into the key.
	saltHeader string
	// ed25519Prefix marks list entries that a whpk_ public key verifies.
	ed25519Prefix string

	noDefaultWindow bool
	// partialBody says that only some fields of the body are signed.
	partialBody bool
	// repeatsContent says that separate events can have identical signed bytes.
	repeatsContent bool

	// payload returns the bytes that stand for {body}, or refuses the message.
	payload func(Message) ([]byte, error)
	// urlForms lists the spellings of a URL that the provider may have signed.
	urlForms func(url string) []string
	// appendURL writes a URL as the provider signs it.
	appendURL func(dst []byte, url string) []byte
	// bodyTime reads the signed time from a body whose signature has been verified.
	bodyTime func(body []byte) (time.Time, error)
	// items reads signatures that travel in the body. Every item must verify.
	items func(Message) ([]item, error)

	// prepare changes a message into one that can be signed.
	prepare func(Message, stamp) (Message, error)
	// embed is the reverse of items: it returns the body with signatures in it.
	embed func(m Message, st stamp, sign func(item) (string, error)) ([]byte, error)
}

// mismatch is a payload's refusal of a body that is readable, but not the one signed.
type mismatch struct{ detail string }

func (m *mismatch) Error() string { return m.detail }

// item is one separately signed part of a body.
type item struct {
	time, id   string
	payload    []byte
	signatures []string
}

// manual is what docs/providers.md says beyond the rule itself.
type manual struct {
	secret   string
	evidence evidence
}

type evidence string

const (
	vendorSDK         evidence = "vendor SDK"
	vendorExample     evidence = "vendor example"
	documentationOnly evidence = "documentation only"
)
