namespace Grainer.Studio.Tests;

public sealed class ControlsTests : GestureTest
{
    /// <summary>A MIDI input that can be plugged in, and a record of the notes that the page sends.</summary>
    private const string Device = """
        const input = { name: "Faders", state: "disconnected" };
        const access = { inputs: new Map([["1", input]]) };
        Object.assign(globalThis, { requests: 0, notes: [] });
        navigator.requestMIDIAccess = async () => (requests++, access);
        globalThis.plug = state => { input.state = state; access.onstatechange({ port: input }); };
        globalThis.midi = (...bytes) => input.onmidimessage({ data: Uint8Array.from(bytes) });
        const send = WebSocket.prototype.send;
        WebSocket.prototype.send = function (message) {
          const asked = JSON.parse(message);
          if (asked.ask === "note") notes.push(`${asked.with.key}:${asked.with.velocity}`);
          send.call(this, message);
        };
        """;

    [BrowserFact]
    public async Task SlidersFadersAndKeysPlayTheScore()
    {
        await Begin(
            """
            sources: { tone: tone.wav }
            controls:
              height: { value: 20, min: 0, max: 90 }   # degrees
              tension: 0.25
              size: { range: [0, 1] }
            streams:
              - { length: 4, notes: live, elevation: { follow: height } }

            """,
            Device);
        await Slider("height").PressAsync("End");
        await Leaves("value: 20", "value: 90");
        await Undo();
        await Slider("size").PressAsync("End");
        await Press("Keep it");
        await Expect(Slider("size")).ToHaveValueAsync("0");
        await TextBecomes(Expected);
        await Slider("size").PressAsync("End");
        await Press("Replace it");
        await Leaves("{ range: [0, 1] }", "1");
        await Press("Add a control");
        await Type("Name of the new control", "air speed");
        await Leaves("size: 1\n", "size: 1\n  air speed: 0.5\n");
        await Expect(Slider("air speed")).ToBeFocusedAsync();
        Assert.Equal(0, await Page.EvaluateAsync<int>("requests"));

        await Press("Learn a MIDI controller for height");
        await Expect(Page.GetByText("No MIDI device")).ToBeVisibleAsync();
        await Page.EvaluateAsync("plug('connected'); midi(0xb3, 74, 10)");
        await Leaves("max: 90", "max: 90, midi: 74");
        await Type("MIDI controller of tension", "1");
        await Leaves("0.25", "{ value: 0.25, midi: 1 }");
        await Expect(Named(AriaRole.Textbox, "tension, typed")).ToHaveValueAsync("0.25");

        await Slider("height").FocusAsync();
        await Page.EvaluateAsync("""
            async () => {
              for (let value = 100; value <= 127; value++) {
                midi(0xb0, 74, value);
                midi(0xb0, 1, 127 - value);
                await new Promise(done => setTimeout(done, 2));
              }
            }
            """);
        const string Between = ", min: 0, max: 90, midi: 74 }   # degrees\n  tension: { value: ";
        await Leaves($"20{Between}0.25", $"90{Between}0");
        await Undo();
        await Type("MIDI controller of height", "");
        await Leaves(", midi: 74", "");

        // The pedal holds 60 past its release, and 62 is down when the device goes.
        await Page.EvaluateAsync("midi(0xb0, 64, 127); midi(0x90, 60, 80); midi(0x80, 60, 0); midi(0x90, 62, 70)");
        await Page.EvaluateAsync("midi(0xb0, 64, 0); plug('disconnected')");
        await Named(AriaRole.Button, "E3").ClickAsync();
        await Page.Keyboard.PressAsync("x");
        await Page.Keyboard.PressAsync("w");
        Assert.Equal(
            "60:80 62:70 60:0 62:0 52:96 52:0 61:96 61:0", await Page.EvaluateAsync<string>("notes.join(' ')"));
        await IsAccessible();

        await Paste("sources: { tone: tone.wav }\nstreams: [{ length: 1 }]\n");
        await Expect(Page.Locator("#controls")).ToHaveTextAsync("CONTROLS None yet", new() { UseInnerText = true });
    }
}
