package tuning

import (
	"os"
	"reflect"
	"strconv"
	"strings"
)

var knobs = func() map[string]float64 {
	m := map[string]float64{}
	for _, f := range strings.Fields(os.Getenv("K")) {
		k, v, _ := strings.Cut(f, "=")
		m[k], _ = strconv.ParseFloat(v, 64)
	}
	return m
}()

// Knob is for experiments.
func Knob(name string, value float64) float64 {
	if v, ok := knobs[name]; ok {
		return v
	}
	return value
}

func override(prefix string, p any) {
	v := reflect.ValueOf(p).Elem()
	for i := range v.NumField() {
		f, name := v.Field(i), prefix+v.Type().Field(i).Name
		if f.Kind() == reflect.Struct {
			override(prefix+name[len(prefix):len(prefix)+1]+".", f.Addr().Interface())
		}
		x, ok := knobs[name]
		switch {
		case !ok:
		case f.Kind() == reflect.Int:
			f.SetInt(int64(x))
		case f.Kind() == reflect.Bool:
			f.SetBool(x > 0)
		default:
			f.SetFloat(x)
		}
	}
}
